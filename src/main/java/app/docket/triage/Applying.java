package app.docket.triage;

import app.docket.applying.ApplyPass;
import app.docket.applying.CachedIssues;
import app.docket.applying.Executions;
import app.docket.applying.IssueTracker;
import app.docket.applying.MeetingLedger;
import app.docket.applying.Pace;
import app.docket.applying.WriteResult;
import app.docket.model.Comments;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.Secret;
import app.docket.model.Write;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Starts and stops the carrying out of a meeting's writes, which {@link ApplyPass} does. */
public final class Applying {
    /** GitHub asks for a second between writes. */
    static final Duration PACE = Duration.ofSeconds(1);

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Meetings meetings;
    private final Runs runs;
    private final Executions executions;
    private final Changes changes;
    private final Scheduler scheduler;
    private final Set<String> closesSeen = ConcurrentHashMap.newKeySet();
    private final Map<RepoId, AtomicBoolean> stopRequests = new ConcurrentHashMap<>();

    public Applying(
            GitHubPort gitHub,
            Workspace workspace,
            Meetings meetings,
            Runs runs,
            Changes changes,
            Scheduler scheduler) {
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.meetings = meetings;
        this.runs = runs;
        this.executions = new Executions(new RunsAsRunner(runs, null));
        this.changes = changes;
        this.scheduler = scheduler;
        changes.listen(this::followExecutes);
    }

    /** An Execute can arrive, be refused or be taken back long after its pass has ended. */
    private void followExecutes(Change change) {
        if (change instanceof Change.OfRun run) {
            meetings.findLedger(run.issue().repo())
                    .ifPresent(ledger -> executions.follow(ledger, run.issue().number()));
        } else if (change instanceof Change.OfMeeting meeting) {
            meetings.findLedger(meeting.repo())
                    .ifPresent(ledger ->
                            ledger.meeting().revoked().forEach(write -> executions.follow(ledger, write.issue())));
            meetings.find(meeting.repo()).ifPresent(this::retireRunsOfClosedIssues);
        }
    }

    /** Once for each close, so that a run which somebody retries afterwards goes on. */
    private void retireRunsOfClosedIssues(Meeting meeting) {
        meeting.writes().stream()
                .filter(write ->
                        write.kind().retires() && write.status() == Write.Status.DONE && closesSeen.add(write.id()))
                .map(write -> new IssueKey(meeting.repo(), write.issue()))
                .filter(key -> runs.find(key).isPresent())
                .forEach(key -> runs.change(key, run -> RunMachine.issueClosed(run, scheduler.instant())));
    }

    public boolean isRunning(RepoId repo) {
        return stopRequests.containsKey(repo);
    }

    /** Stops after the write that is under way. */
    public void stop(RepoId repo) {
        stopRequests.getOrDefault(repo, new AtomicBoolean()).set(true);
    }

    /** Tries the token, then goes on in the background and closes it. A second call meanwhile does nothing. */
    public Meeting start(RepoId repo, @Nullable Secret token) {
        AtomicBoolean stop = new AtomicBoolean();
        boolean started = false;
        try {
            MeetingLedger ledger = meetings.ledger(repo);
            Meeting confirmed = ledger.meeting();
            GitHubPort.Writer writer = writer(repo, token);
            ApplyPass pass = new ApplyPass(ledger, confirmed, means(repo, writer, token, stop::get), Set.of());
            if (!Thread.currentThread().isInterrupted() && stopRequests.putIfAbsent(repo, stop) == null) {
                started = true;
                changes.publish(new Change.OfMeeting(repo));
                scheduler.execute(() -> {
                    try (token) {
                        carryOut(repo, pass, writer);
                    }
                });
            }
            return ledger.meeting();
        } finally {
            if (!started && token != null) {
                token.close();
            }
        }
    }

    /** Applies the meeting, and returns when that is over. It leaves the token open. */
    public List<WriteResult> run(RepoId repo, @Nullable Secret token) {
        AtomicBoolean stop = new AtomicBoolean();
        MeetingLedger ledger = meetings.ledger(repo);
        Meeting confirmed = ledger.meeting();
        GitHubPort.Writer writer = writer(repo, token);
        ApplyPass pass = new ApplyPass(
                ledger, confirmed, means(repo, writer, token, stop::get), Set.of(ApplyPass.Manner.MAY_REPEAT));
        if (stopRequests.putIfAbsent(repo, stop) != null) {
            throw Failure.badInput("This meeting is being applied. Wait until that is over.");
        }
        changes.publish(new Change.OfMeeting(repo));
        carryOut(repo, pass, writer);
        return pass.results();
    }

    /** Checks the meeting's writes against GitHub, and changes nothing, there or here. It blocks, and leaves the token open. */
    public List<WriteResult> check(RepoId repo, @Nullable Secret token) {
        Meeting meeting = meetings.get(repo);
        ApplyPass pass = new ApplyPass(
                new MeetingLedger(meeting),
                meeting,
                means(repo, token, Thread.currentThread()::isInterrupted),
                Set.of(ApplyPass.Manner.REHEARSAL, ApplyPass.Manner.MAY_REPEAT));
        pass.run();
        return pass.results();
    }

    /** Caches these issues, also those that are closed, moved or deleted by now. It blocks, and leaves the token open. */
    public void include(RepoId repo, Collection<Integer> numbers, @Nullable Secret token) {
        List<Integer> missing = numbers.stream()
                .distinct()
                .filter(number -> workspace.repo(repo).issue(number).isEmpty())
                .toList();
        if (!missing.isEmpty()) {
            GitHubPort.Writer writer = writer(repo, token);
            List<Issue> read = missing.stream()
                    .map(number -> CachedIssues.read(writer, number, scheduler.instant()))
                    .toList();
            workspace.update(
                    repo,
                    old -> old.withDeparted(read.stream()
                            .filter(issue -> old.issue(issue.number()).isEmpty())
                            .toList()));
        }
    }

    /** What a pass outside the meeting works with. It tries the token, and leaves it open. */
    public ApplyPass.Means means(RepoId repo, @Nullable Secret token, BooleanSupplier isStopped) {
        return means(repo, writer(repo, token), token, isStopped);
    }

    private ApplyPass.Means means(
            RepoId repo, IssueTracker tracker, @Nullable Secret token, BooleanSupplier isStopped) {
        return new ApplyPass.Means(
                workspace.repo(repo),
                tracker,
                new Executions(new RunsAsRunner(runs, token)),
                (number, state) -> learn(new IssueKey(repo, number), state, tracker),
                new Pace(() -> scheduler.pause(PACE), isStopped));
    }

    private GitHubPort.Writer writer(RepoId repo, @Nullable Secret token) {
        return gitHub.write(workspace.locate(repo, gitHub, token).ref(), token);
    }

    private void carryOut(RepoId repo, ApplyPass pass, GitHubPort.Writer writer) {
        try {
            pass.run();
            writer.movedTo()
                    .ifPresent(ref -> workspace.update(
                            repo, old -> old.withRepository(old.repository().at(ref))));
        } finally {
            stopRequests.remove(repo);
            changes.publish(new Change.OfMeeting(repo));
        }
    }

    private void learn(IssueKey key, IssueTracker.IssueState state, IssueTracker tracker) {
        Comments before = workspace.comments(key);
        workspace.update(
                key.repo(),
                repo -> repo.withIssue(key.number(), old -> CachedIssues.updated(old, state, scheduler.instant())));
        if (before.state() == Comments.State.LOADED
                && workspace.issue(key).commentCount() != before.items().size()) {
            workspace.put(
                    key,
                    Comments.loaded(tracker.marked(key.number(), "").stream()
                            .map(IssueTracker.Marked::comment)
                            .toList()));
        }
    }

    private record RunsAsRunner(Runs runs, @Nullable Secret token) implements Executions.Runner {
        @Override
        public Optional<Run> find(IssueKey issue) {
            return runs.find(issue);
        }

        @Override
        public void execute(IssueKey issue, String branch, @Nullable Plan approved) {
            runs.prepareSession(issue, token);
            if (approved == null) {
                runs.execute(issue, branch);
            } else {
                runs.execute(issue, branch, approved);
            }
        }

        @Override
        public void retry(IssueKey issue) {
            runs.retry(issue);
        }

        @Override
        public void withdrawExecute(IssueKey issue) {
            runs.withdrawExecute(issue);
        }

        @Override
        public void awaitDelivery(IssueKey issue, Duration longest) {
            runs.awaitDelivery(issue, longest);
        }
    }
}
