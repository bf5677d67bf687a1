package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.applying.Names;
import app.docket.findings.Fitting;
import app.docket.model.Confidence;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Secret;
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
    private static final int MOST_FINDINGS = 30;

    private final GitHubPort gitHub;
    private final CopilotPulls copilot;
    private final Workspace workspace;
    private final Runs runs;
    private final Changes changes;
    private final Scheduler scheduler;
    private final Map<IssueKey, Tracked> past = new ConcurrentHashMap<>();
    private final Map<IssueKey, Set<String>> ticks = new ConcurrentHashMap<>();
    /** The findings that went to the agent, each with the commit that the branch had then. */
    private final Map<IssueKey, Map<String, String>> sent = new ConcurrentHashMap<>();

    /** A pull request with the confidence of its plan. Its status is null until it is first read. */
    public record Tracked(
            IssueKey issue,
            Confidence confidence,
            PullRef pull,
            @Nullable PullStatus status) {}

    /** Finds the pull requests that Copilot has opened, by the number of the issue that each would close. */
    public interface CopilotPulls {
        Map<Integer, PullRef> of(RepoRef repo, @Nullable Secret token);
    }

    /** How the pull requests of one confidence have fared. */
    public record Tally(Confidence confidence, int merged, int closed, int open, int unread) {
        public int total() {
            return merged + closed + open + unread;
        }
    }

    public PullRequests(GitHubPort gitHub, Workspace workspace, Runs runs, Changes changes, Scheduler scheduler) {
        this(gitHub, (_, _) -> Map.of(), workspace, runs, changes, scheduler);
    }

    public PullRequests(
            GitHubPort gitHub,
            CopilotPulls copilot,
            Workspace workspace,
            Runs runs,
            Changes changes,
            Scheduler scheduler) {
        this.copilot = copilot;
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
        sent.keySet().removeIf(key -> key.repo().equals(repo));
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
            findCopilotsPulls(repo, token);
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

    /** The issues that are assigned to Copilot, and have no open or merged pull request here yet. */
    public List<IssueKey> withCopilot(RepoId repo) {
        List<IssueKey> served = of(repo).stream()
                .filter(tracked -> tracked.status() == null || tracked.status().state() != PullStatus.State.CLOSED)
                .map(Tracked::issue)
                .toList();
        return workspace.find(repo).stream()
                .flatMap(connected -> connected.issues().stream())
                .filter(issue -> issue.assignees().stream().anyMatch(Names::isCopilot))
                .map(issue -> new IssueKey(repo, issue.number()))
                .filter(key -> !served.contains(key))
                .toList();
    }

    private void findCopilotsPulls(RepoId repo, @Nullable Secret token) {
        List<IssueKey> waiting = withCopilot(repo);
        Map<Integer, PullRef> found =
                waiting.isEmpty() ? Map.of() : copilot.of(workspace.repo(repo).ref(), token);
        for (IssueKey issue : waiting) {
            PullRef pull = found.get(issue.number());
            if (pull != null) {
                past.put(
                        issue,
                        new Tracked(
                                issue, runs.find(issue).map(Run::confidence).orElse(Confidence.UNKNOWN), pull, null));
            }
        }
    }

    private void store(Tracked tracked, PullStatus status) {
        if (runs.find(tracked.issue()).map(Run::pull).isPresent()) {
            runs.change(tracked.issue(), run -> RunMachine.pullRead(run, status));
        } else {
            past.computeIfPresent(
                    tracked.issue(), (key, old) -> new Tracked(key, old.confidence(), old.pull(), status));
            showBesideItsIssue(tracked, status);
            changes.publish(new Change.OfRepo(tracked.issue().repo()));
        }
    }

    /** With no run to carry it, the issue itself says that it has an open pull request. */
    private void showBesideItsIssue(Tracked tracked, PullStatus status) {
        workspace.update(
                tracked.issue().repo(),
                repo -> repo.withIssue(
                        tracked.issue().number(),
                        issue -> issue.withOpenPulls(Stream.concat(
                                        issue.openPulls().stream()
                                                .filter(other -> !other.url()
                                                        .equalsIgnoreCase(
                                                                tracked.pull().url())),
                                        status.isOver() ? Stream.empty() : Stream.of(tracked.pull()))
                                .toList())));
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

    /** The threads that went to the agent, and that the last read found still open after a push. */
    public List<Finding> awaitingReply(IssueKey issue) {
        Map<String, String> heads = sent.getOrDefault(issue, Map.of());
        return runs.find(issue).map(Run::currentPullStatus).stream()
                .flatMap(status -> status.threads().stream()
                        .filter(thread ->
                                !heads.getOrDefault(thread.id(), status.head()).equals(status.head())))
                .toList();
    }

    /** Sends the ticked findings to the run's session. */
    public Run askToFix(IssueKey issue) {
        runs.requireWriteAccess(issue.repo());
        List<Finding> findings = ticked(issue);
        if (findings.isEmpty()) {
            throw Failure.badInput("Tick the failures and tasks that the agent should fix.");
        }
        if (findings.size() > MOST_FINDINGS) {
            throw Failure.badInput("One message has room for " + MOST_FINDINGS + " findings. Send them in two rounds.");
        }
        String text = Fitting.request(findings, LONGEST_REQUEST);
        Run run = runs.change(issue, before -> RunMachine.fix(before, text, scheduler.instant()));
        String head = requireNonNull(run.pullStatus()).head();
        findings.forEach(finding ->
                sent.computeIfAbsent(issue, _ -> new ConcurrentHashMap<>()).put(finding.id(), head));
        ticks.remove(issue);
        return run;
    }
}
