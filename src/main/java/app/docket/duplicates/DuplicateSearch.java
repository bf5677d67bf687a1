package app.docket.duplicates;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.ConnectedRepo;
import app.docket.model.Duplicates;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.search.IssueFinder;
import app.docket.triage.Change;
import app.docket.triage.Changes;
import app.docket.triage.GitHubPort;
import app.docket.triage.Scheduler;
import app.docket.triage.Workspace;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Searches the whole tracker for issues' originals, and keeps the best five of each. Every method closes its token. */
public final class DuplicateSearch {
    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Changes changes;
    private final Scheduler scheduler;
    private final List<Job> jobs = new CopyOnWriteArrayList<>();
    private final Map<IssueKey, Found> found = new ConcurrentHashMap<>();
    private final Map<RepoId, String> problems = new ConcurrentHashMap<>();
    private volatile @Nullable CacheRanking ofCache;

    /** A zero wait means that a search is on its way. */
    public record Progress(int done, int total, Duration waitLeft) {
        public String text() {
            return "Searching the tracker for duplicates: " + done + " of " + Texts.count(total, "issue") + "."
                    + (waitLeft.isZero() ? "" : " " + waiting(waitLeft));
        }
    }

    /** It holds for as long as the issue has the text that was searched for. */
    private record Found(List<String> text, Gathering.Result result) {}

    private record CacheRanking(List<List<String>> texts, RepoId repo, Duplicates ranking) {}

    private static final class Job {
        final RepoId repo;
        final int total;
        final Set<Integer> pending = ConcurrentHashMap.newKeySet();
        volatile Duration waitLeft = Duration.ZERO;

        Job(RepoId repo, List<Integer> numbers) {
            this.repo = repo;
            this.total = numbers.size();
            pending.addAll(numbers);
        }
    }

    public DuplicateSearch(GitHubPort gitHub, Workspace workspace, Changes changes, Scheduler scheduler) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.changes = changes;
        this.scheduler = scheduler;
        changes.listen(change -> {
            if (change instanceof Change.OfRepo(RepoId repo)
                    && workspace.find(repo).isEmpty()) {
                cancel(repo);
                found.keySet().removeIf(key -> key.repo().equals(repo));
                ofCache = null;
            }
        });
    }

    /** Older issues only, the best first. Sends nothing: without a search they are the best of the cached issues. */
    public List<Candidate> best(IssueKey key) {
        ConnectedRepo repo = workspace.find(key.repo()).orElse(null);
        if (repo == null) {
            return List.of();
        }
        // The cache knows what Apply has changed since.
        return searched(key)
                .map(Gathering.Result::candidates)
                .orElseGet(() -> Candidate.best(rankingOf(repo), key.number(), List.of()))
                .stream()
                .map(each -> new Candidate(
                        repo.issue(each.issue().number()).orElse(each.issue()),
                        each.score(),
                        each.sharedWords(),
                        each.likely()))
                .toList();
    }

    /** A search that left a gap does not count, so that it can be repeated. */
    public boolean wasSearched(IssueKey key) {
        return searched(key).filter(result -> result.gap().isEmpty()).isPresent();
    }

    /** Why the issue's last search may have missed its original, or empty. */
    public String gap(IssueKey key) {
        return searched(key).map(Gathering.Result::gap).orElse("");
    }

    /** What a meeting file keeps of a whole search. */
    public Optional<ArrayNode> export(IssueKey key) {
        return searched(key)
                .filter(result -> result.gap().isEmpty())
                .map(result -> SavedCandidates.write(result.candidates()));
    }

    /** Takes up what {@link #export} gave, unless the issue has been searched for here. */
    public void restore(IssueKey key, JsonNode saved) {
        cached(key).filter(_ -> saved.isArray() && !wasSearched(key)).ifPresent(issue -> {
            keep(key, issue, new Gathering.Result(SavedCandidates.read(saved, issue), ""));
            changes.publish(new Change.OfRepo(key.repo()));
        });
    }

    private Optional<Gathering.Result> searched(IssueKey key) {
        return Optional.ofNullable(found.get(key))
                .filter(known -> cached(key)
                        .map(issue -> textOf(issue).equals(known.text()))
                        .orElse(true))
                .map(Found::result);
    }

    private Optional<Issue> cached(IssueKey key) {
        return workspace.find(key.repo()).flatMap(repo -> repo.issue(key.number()));
    }

    private static List<String> textOf(Issue issue) {
        return List.of(String.valueOf(issue.number()), issue.title(), issue.body());
    }

    private Duplicates rankingOf(ConnectedRepo repo) {
        List<List<String>> texts =
                repo.issues().stream().map(DuplicateSearch::textOf).toList();
        CacheRanking known = ofCache;
        if (known == null || !known.repo().equals(repo.id()) || !known.texts().equals(texts)) {
            known = new CacheRanking(texts, repo.id(), new Duplicates(repo.issues()));
            ofCache = known;
        }
        return known.ranking();
    }

    /**
     * Searches for one issue, which need not be cached or open. Blocks, and tells of each wait for the rate limit and of
     * a gap. With a gap and no candidate it fails, since "none" would not be true.
     */
    public List<Candidate> now(IssueKey key, @Nullable Secret token, Consumer<String> progress) {
        try (token) {
            ConnectedRepo repo = workspace.repo(key.repo());
            IssueFinder finder = gitHub.read(repo.ref(), token).finder();
            Issue issue = repo.issue(key.number()).orElseGet(() -> finder.issue(key.number()));
            AtomicBoolean waits = new AtomicBoolean();
            PacedSearch paced = new PacedSearch(finder, scheduler, () -> false, left -> {
                if (!waits.getAndSet(!left.isZero())) {
                    progress.accept(waiting(left));
                }
            });
            Gathering.Result result =
                    new Gathering(paced, token != null, issue.createdAt()).candidatesFor(issue, repo.issues());
            keep(key, issue, result);
            changes.publish(new Change.OfRepo(key.repo()));
            if (!result.gap().isEmpty() && result.candidates().isEmpty()) {
                throw new Failure(Failure.Kind.UNCLEAR, result.gap());
            } else if (!result.gap().isEmpty()) {
                progress.accept(result.gap());
            }
            return result.candidates();
        }
    }

    /** Returns at once, and searches in this order for the cached issues that have not been searched for. */
    public void find(RepoId repo, List<Integer> numbers, @Nullable Secret token) {
        List<Integer> wanted;
        Job job;
        synchronized (jobs) {
            wanted = numbers.stream()
                    .distinct()
                    .filter(number -> {
                        IssueKey key = new IssueKey(repo, number);
                        return cached(key).isPresent() && !wasSearched(key) && !isPending(key);
                    })
                    .toList();
            job = new Job(repo, wanted);
            jobs.add(job);
        }
        problems.remove(repo);
        changes.publish(new Change.OfRepo(repo));
        scheduler.execute(() -> {
            try (token) {
                run(job, wanted, token);
            } catch (RuntimeException e) {
                if (!(e instanceof CancellationException) && !job.pending.isEmpty()) {
                    problems.put(
                            repo,
                            "The search for duplicates ended with " + Texts.count(job.pending.size(), "issue")
                                    + " left, for which only the loaded issues are compared. "
                                    + Diagnostics.failure(e).getMessage());
                }
            } finally {
                jobs.remove(job);
                changes.publish(new Change.OfRepo(repo));
            }
        });
    }

    private void run(Job job, List<Integer> numbers, @Nullable Secret token) {
        ConnectedRepo repo = workspace.repo(job.repo);
        List<Issue> issues =
                numbers.stream().flatMap(number -> repo.issue(number).stream()).toList();
        PacedSearch paced =
                new PacedSearch(gitHub.read(repo.ref(), token).finder(), scheduler, job.pending::isEmpty, left -> {
                    job.waitLeft = left;
                    changes.publish(new Change.OfRepo(job.repo));
                });
        Instant newest = issues.stream()
                .map(Issue::createdAt)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        Gathering gathering = new Gathering(paced, token != null, newest);
        List<String> withGaps = new ArrayList<>();
        for (int i = 0; i < issues.size() && !job.pending.isEmpty(); i++) {
            Issue issue = issues.get(i);
            Gathering.Result result = gathering.candidatesFor(issue, repo.issues());
            keep(repo.key(issue), issue, result);
            if (!result.gap().isEmpty() && !job.pending.isEmpty()) {
                withGaps.add("#" + issue.number());
                problems.put(
                        job.repo,
                        "Duplicates of " + Texts.shorten(String.join(", ", withGaps), 60) + ": " + result.gap());
            }
            job.pending.remove(issue.number());
            changes.publish(new Change.OfRepo(job.repo));
        }
    }

    /** Only for cached issues, which bounds the memory. */
    private void keep(IssueKey key, Issue issue, Gathering.Result result) {
        found.put(key, new Found(textOf(issue), result));
        found.keySet().removeIf(other -> cached(other).isEmpty());
    }

    public boolean isPending(IssueKey key) {
        return jobs.stream().anyMatch(job -> job.repo.equals(key.repo()) && job.pending.contains(key.number()));
    }

    /** Empty when no search is under way. */
    public Optional<Progress> progress(RepoId repo) {
        return jobs.stream()
                .filter(job -> job.repo.equals(repo) && !job.pending.isEmpty())
                .map(job -> new Progress(job.total - job.pending.size(), job.total, job.waitLeft))
                .reduce((one, other) ->
                        new Progress(one.done() + other.done(), one.total() + other.total(), one.waitLeft()));
    }

    /** Why the last search ended early or left a gap, or empty. */
    public String problem(RepoId repo) {
        return problems.getOrDefault(repo, "");
    }

    /** Keeps what was found so far, and forgets the last problem. */
    public void stop(RepoId repo) {
        cancel(repo);
        changes.publish(new Change.OfRepo(repo));
    }

    private void cancel(RepoId repo) {
        jobs.stream().filter(job -> job.repo.equals(repo)).forEach(job -> job.pending.clear());
        problems.remove(repo);
    }

    private static String waiting(Duration left) {
        return "Waiting " + Math.ceilDiv(left.toMillis(), 1_000) + " s before GitHub takes the next search.";
    }
}
