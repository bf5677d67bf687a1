package app.docket.triage;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import app.docket.model.Confidence;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows runs' pull requests. GitHub is read only when the user asks, and nothing here ever merges. */
public final class PullRequests {
    private static final int LONGEST_REQUEST = 9_000;

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Runs runs;
    private final Changes changes;
    private final Scheduler scheduler;
    private final Map<IssueKey, Tracked> past = new ConcurrentHashMap<>();
    private final Map<IssueKey, Set<String>> ticks = new ConcurrentHashMap<>();

    /** A pull request with the confidence of its plan. Its status is null until it is first read. */
    public record Tracked(
            IssueKey issue,
            Confidence confidence,
            PullRef pull,
            @Nullable PullStatus status) {}

    /** How the pull requests of one confidence have fared. */
    public record Tally(Confidence confidence, int merged, int closed, int open, int unread) {
        public int total() {
            return merged + closed + open + unread;
        }
    }

    public PullRequests(GitHubPort gitHub, Workspace workspace, Runs runs, Changes changes, Scheduler scheduler) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.runs = runs;
        this.changes = changes;
        this.scheduler = scheduler;
    }

    /** Counts a restored run whose issue has no row, as happens once its pull request is merged. */
    void remember(Tracked tracked) {
        past.putIfAbsent(tracked.issue(), tracked);
        changes.publish(new Change.OfRepo(tracked.issue().repo()));
    }

    boolean remembers(IssueKey issue) {
        return past.containsKey(issue);
    }

    void forget(RepoId repo) {
        past.keySet().removeIf(key -> key.repo().equals(repo));
        ticks.keySet().removeIf(key -> key.repo().equals(repo));
    }

    /** Newest first. */
    public List<Tracked> of(RepoId repo) {
        Stream<Tracked> present = runs.of(repo).stream()
                .filter(run -> run.pull() != null)
                .map(run -> new Tracked(run.issue(), run.confidence(), requireNonNull(run.pull()), run.pullStatus()));
        return Stream.concat(
                        present,
                        past.values().stream()
                                .filter(old -> old.issue().repo().equals(repo)
                                        && runs.find(old.issue()).map(Run::pull).isEmpty()))
                .sorted(Comparator.comparingInt(tracked -> -tracked.pull().number()))
                .toList();
    }

    /** High, medium and low, and unknown only where there is one. */
    public List<Tally> tally(RepoId repo) {
        List<Tracked> all = of(repo);
        return List.of(Confidence.values()).reversed().stream()
                .map(confidence -> {
                    List<PullStatus.State> states = all.stream()
                            .filter(tracked -> tracked.confidence() == confidence)
                            .map(Tracked::status)
                            .filter(Objects::nonNull)
                            .map(PullStatus::state)
                            .toList();
                    int merged = Collections.frequency(states, PullStatus.State.MERGED);
                    int closed = Collections.frequency(states, PullStatus.State.CLOSED);
                    return new Tally(
                            confidence,
                            merged,
                            closed,
                            states.size() - merged - closed,
                            (int) all.stream()
                                            .filter(tracked -> tracked.confidence() == confidence)
                                            .count()
                                    - states.size());
                })
                .filter(tally -> tally.confidence() != Confidence.UNKNOWN || tally.total() > 0)
                .toList();
    }

    /** Reads any pull request, tells a run that has it, and closes the token. Blocks. */
    public PullStatus read(PullRef pull, @Nullable Secret token) {
        try (token) {
            PullStatus status = gitHub.read(pull.repo(), token).pull(pull.number());
            workspace.all().stream()
                    .filter(repo -> repo.ref().isSameAs(status.ref().repo())
                            || repo.ref().isSameAs(pull.repo()))
                    .flatMap(repo -> of(repo.id()).stream())
                    .filter(tracked -> tracked.pull().number() == pull.number())
                    .forEach(tracked -> store(tracked, status));
            return status;
        }
    }

    /** Reads all of a repository's pull requests with one token, and returns those that failed, with the cause. Blocks. */
    public List<String> refresh(RepoId repo, @Nullable Secret token) {
        try (token) {
            GitHubPort.Reader reader =
                    gitHub.read(workspace.locate(repo, gitHub, token).ref(), token);
            List<String> problems = new ArrayList<>();
            for (Tracked tracked : of(repo)) {
                try {
                    // A merge is final, and reading it again would only use up the rate limit.
                    if (tracked.status() == null || tracked.status().state() != PullStatus.State.MERGED) {
                        store(tracked, reader.pull(tracked.pull().number()));
                    }
                } catch (Failure failure) {
                    if (Thread.currentThread().isInterrupted()
                            || !Set.of(Failure.Kind.NOT_FOUND, Failure.Kind.UNCLEAR, Failure.Kind.TOO_LARGE)
                                    .contains(failure.kind())) {
                        throw failure;
                    }
                    problems.add("#" + tracked.pull().number() + " could not be read. " + failure.getMessage());
                }
            }
            return problems;
        }
    }

    private void store(Tracked tracked, PullStatus status) {
        if (runs.find(tracked.issue()).map(Run::pull).isPresent()) {
            runs.change(tracked.issue(), run -> RunMachine.pullRead(run, status));
        } else {
            past.computeIfPresent(
                    tracked.issue(), (key, old) -> new Tracked(key, old.confidence(), old.pull(), status));
            changes.publish(new Change.OfRepo(tracked.issue().repo()));
        }
    }

    public void tick(IssueKey issue, String findingId, boolean ticked) {
        Set<String> ids = ticks.computeIfAbsent(issue, _ -> ConcurrentHashMap.newKeySet());
        if (ticked) {
            ids.add(findingId);
        } else {
            ids.remove(findingId);
        }
    }

    /** The ticked findings that the last read still had. */
    public List<Finding> ticked(IssueKey issue) {
        Set<String> ids = ticks.getOrDefault(issue, Set.of());
        return runs.find(issue).map(Run::pullStatus).map(PullStatus::findings).orElse(List.of()).stream()
                .filter(finding -> ids.contains(finding.id()))
                .toList();
    }

    /** Sends the ticked findings to the run's session. */
    public Run askToFix(IssueKey issue) {
        runs.requireWriteAccess(issue.repo());
        List<Finding> findings = ticked(issue);
        if (findings.isEmpty()) {
            throw Failure.badInput("Tick the failures and tasks that the agent should fix.");
        }
        int share = LONGEST_REQUEST / findings.size();
        if (share < 300) {
            throw Failure.badInput("One message has room for 30 findings. Send them in two rounds.");
        }
        String text = findings.stream()
                .map(finding -> Texts.trimMiddle(
                        (finding.source() == Finding.Source.CHECK ? "Failed check " : "Review by ") + finding.author()
                                + (finding.place().isEmpty() ? "" : " at " + finding.place()) + " (" + finding.url()
                                + "):\n" + finding.text(),
                        share))
                .collect(joining("\n\n"));
        Run run = runs.change(issue, before -> RunMachine.fix(before, text, scheduler.instant()));
        ticks.remove(issue);
        return run;
    }
}
