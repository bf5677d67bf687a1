package app.docket.triage;

import app.docket.applying.MeetingLedger;
import app.docket.applying.Originals;
import app.docket.model.Decision;
import app.docket.model.Duplicates;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One meeting for each repository. Decisions are only staged here: {@link Applying} carries them out. */
public final class Meetings {
    private static final Pattern ACCEPTED =
            Pattern.compile("(?i)(?:(?:status|triage)\\W+)?(?:accepted|triaged|confirmed|ready)");
    private static final Pattern NEEDS_INFO =
            Pattern.compile("(?i).*(?:needs?\\W+(?:more\\W+)?info\\w*|info\\w*\\W+needed)");

    private final Map<RepoId, Held> meetings = new ConcurrentHashMap<>();
    private final Workspace workspace;
    private final Runs runs;
    private final Changes changes;
    private final InstantSource clock;

    private static final class Held {
        final MeetingLedger ledger;
        final Lazy<Duplicates> duplicates;
        volatile String acceptLabels;
        volatile @Nullable Meeting saved;

        Held(MeetingLedger ledger, List<Issue> issues, String acceptLabels) {
            this.ledger = ledger;
            this.duplicates = new Lazy<>(() -> new Duplicates(issues));
            this.acceptLabels = acceptLabels;
        }
    }

    public Meetings(Workspace workspace, Runs runs, Changes changes, InstantSource clock) {
        this.workspace = workspace;
        this.runs = runs;
        this.changes = changes;
        this.clock = clock;
    }

    public Optional<Meeting> find(RepoId repo) {
        return findLedger(repo).map(MeetingLedger::meeting);
    }

    public Meeting get(RepoId repo) {
        return ledger(repo).meeting();
    }

    /** Whether there is a meeting with anything decided or noted. */
    public boolean isUnderWay(RepoId repo) {
        return find(repo).filter(meeting -> !meeting.isBlank()).isPresent();
    }

    /** Whether ending the meeting would lose a decision, outcome or note that is in no saved or copied minutes. */
    public boolean hasUnsavedMinutes(RepoId repo) {
        Held held = meetings.get(repo);
        if (held == null) {
            return false;
        }
        Meeting now = held.ledger.meeting();
        Meeting saved = held.saved;
        return !now.isBlank() && (saved == null || !saved.moveTo(now.position()).equals(now));
    }

    /** Takes the meeting as it was written out, since it may have changed while the user chose a file. */
    public void markSaved(Meeting written) {
        Held held = meetings.get(written.repo());
        if (held != null) {
            held.saved = written;
            changes.publish(new Change.OfMeeting(written.repo()));
        }
    }

    /** A meeting that is under way goes on, so that nothing decided is lost. */
    public Meeting start(RepoId repo, List<Integer> agenda) {
        if (!isUnderWay(repo)) {
            MeetingLedger ledger = new MeetingLedger(
                    Meeting.start(repo, agenda, clock.instant()), () -> changes.publish(new Change.OfMeeting(repo)));
            meetings.put(repo, new Held(ledger, workspace.repo(repo).issues(), labelLike(repo, ACCEPTED)));
        }
        changes.publish(new Change.OfMeeting(repo));
        return get(repo);
    }

    /** An Apply that is under way sends nothing more, and an Execute that failed does not linger in its run. */
    public void end(RepoId repo) {
        findLedger(repo).ifPresent(MeetingLedger::end);
        find(repo).map(Meeting::outstanding).orElse(List.of()).stream()
                .filter(write -> write.kind() == Kind.EXECUTE && write.wasSent())
                .flatMap(write -> runs.find(new IssueKey(repo, write.issue())).stream())
                .filter(run -> run.awaitsExecute() && run.state() == RunState.FAILED)
                .forEach(run -> runs.withdrawExecute(run.issue()));
        meetings.remove(repo);
        changes.publish(new Change.OfMeeting(repo));
    }

    public void move(RepoId repo, int steps) {
        ledger(repo).move(steps);
    }

    /** All of the repository's labels once Apply has had to read them, and none before. */
    public List<String> knownLabels(RepoId repo) {
        return ledger(repo).labels();
    }

    /** Why the last Apply gave up on all that was left, or empty. */
    public String interruption(RepoId repo) {
        return ledger(repo).interruption();
    }

    /** The labels last used to accept an issue. At first it is a label of the repository that says so, or empty. */
    public String acceptLabels(RepoId repo) {
        return held(repo).acceptLabels;
    }

    public List<Duplicates.Match> duplicates(IssueKey key) {
        return held(key.repo()).duplicates.get().of(key.number());
    }

    /** Stages a decision on the current issue. The detail is its labels, people, original issue or comment, and may be empty. */
    public Meeting decide(RepoId repo, Decision decision, String detail) {
        IssueKey key = get(repo).current();
        int number = key.number();
        List<Write> writes = switch (decision) {
            case EXECUTE -> List.of(execute(key));
            case ACCEPT -> List.of(Write.pending(number, Kind.LABEL, detail));
            case ASSIGN -> List.of(Write.pending(number, Kind.ASSIGN, detail));
            case NEEDS_INFORMATION ->
                Stream.of(
                                Write.pending(
                                        number,
                                        Kind.COMMENT,
                                        detail.isBlank()
                                                ? Drafts.needsInformation(runs.find(key)
                                                        .map(Run::plan)
                                                        .orElse(null))
                                                : detail),
                                Write.pending(number, Kind.LABEL, labelLike(repo, NEEDS_INFO)))
                        .filter(write -> !write.value().isEmpty())
                        .toList();
            case DUPLICATE ->
                Originals.writes(
                        number,
                        Originals.read(
                                detail, number, get(repo), workspace.repo(repo).repository()));
            case DECLINE ->
                Stream.of(
                                Write.pending(number, Kind.COMMENT, detail),
                                Write.pending(number, Kind.CLOSE_NOT_PLANNED, ""))
                        .filter(write -> write.kind().closes() || !write.value().isBlank())
                        .toList();
            case DEFER -> List.of();
        };
        writes.stream()
                .map(Write::problem)
                .filter(problem -> !problem.isEmpty())
                .findFirst()
                .ifPresent(problem -> {
                    throw Failure.badInput(problem);
                });
        if (decision == Decision.ACCEPT) {
            held(repo).acceptLabels = detail;
        }
        return ledger(repo).step(meeting -> meeting.decide(decision, writes));
    }

    private Write execute(IssueKey key) {
        runs.requireWriteAccess(key.repo());
        Plan plan = runs.find(key)
                .filter(Run::canExecute)
                .map(Run::plan)
                .orElseThrow(() -> Failure.badInput("#" + key.number() + " has no plan that is ready. "
                        + (runs.find(key).isEmpty() ? "Press S to scope it." : "Come back to it, or defer it.")));
        return Write.pending(key.number(), Kind.EXECUTE, runs.suggestBranch(key))
                .approving(plan);
    }

    /** The plan that is ready in place of the one that this issue's staged Execute was approved for. */
    public Optional<Plan> unapprovedPlan(IssueKey key) {
        return runs.find(key)
                .filter(Run::canExecute)
                .map(Run::plan)
                .filter(ready -> get(key.repo()).writesFor(key.number()).stream()
                        .filter(write -> write.kind() == Kind.EXECUTE && write.isOutstanding())
                        .map(write -> write.approval().plan())
                        .anyMatch(approved -> approved != null && !approved.isSameWorkAs(ready)));
    }

    public void note(RepoId repo, String text) {
        ledger(repo).step(meeting -> meeting.withNote(meeting.current().number(), text));
    }

    /** Takes back the last decision or note, and returns to its issue. Says whether there was one. */
    public boolean undo(RepoId repo) {
        return ledger(repo).undo();
    }

    /** For the review. It is past undoing, since going back would drop the edit unseen. */
    public void revise(RepoId repo, UnaryOperator<Meeting> change) {
        ledger(repo).revise(change);
    }

    /** Changes a label, such as a mistyped one, wherever it is still to be added, and for the next Accept. */
    public void replaceLabel(RepoId repo, String label, String replacement) {
        UnaryOperator<Write> replace = write -> write.withNames(write.names().stream()
                .map(name -> name.equalsIgnoreCase(label) ? replacement : name)
                .toList());
        reviseLabel(repo, label, replace);
        held(repo).acceptLabels =
                replace.apply(Write.pending(0, Kind.LABEL, acceptLabels(repo))).value();
    }

    /** Lets Apply create this label for the issues that are now to get it. */
    public void createLabel(RepoId repo, String label) {
        reviseLabel(repo, label, write -> write.creating(label));
    }

    private void reviseLabel(RepoId repo, String label, UnaryOperator<Write> change) {
        revise(
                repo,
                meeting -> meeting.withWrites(meeting.writes().stream()
                        .map(write -> write.kind() == Kind.LABEL
                                        && write.isOutstanding()
                                        && write.names().stream().anyMatch(label::equalsIgnoreCase)
                                ? change.apply(write)
                                : write)
                        .toList()));
    }

    /** Adds the issue's plan as a comment to post, or takes it off again. */
    public void postPlan(IssueKey key, boolean post) {
        Plan plan = runs.find(key).filter(Run::hasPlan).map(Run::plan).orElse(null);
        revise(
                key.repo(),
                meeting -> meeting.withWrites(Stream.concat(
                                meeting.writes().stream()
                                        .filter(write -> write.issue() != key.number()
                                                || write.kind() != Kind.PLAN_COMMENT
                                                || !write.isOutstanding()),
                                post && plan != null
                                        ? Stream.of(
                                                Write.pending(key.number(), Kind.PLAN_COMMENT, Drafts.planComment(plan))
                                                        .approving(plan))
                                        : Stream.of())
                        .toList()));
    }

    /** Such as "#82 also changes src/a.ts", for each plan that is staged or under way and shares files with this one. */
    public List<String> overlaps(IssueKey key) {
        Meeting meeting = get(key.repo());
        Set<String> own = runs.find(key).map(Run::plan).map(Plan::paths).orElse(Set.of());
        List<String> warnings = new ArrayList<>();
        for (Run other : runs.of(key.repo())) {
            int number = other.issue().number();
            boolean goesAhead = other.state() == RunState.EXECUTING
                    || other.state() == RunState.READY_TO_PUSH
                    || meeting.writesFor(number).stream()
                            .anyMatch(write -> write.kind() == Kind.EXECUTE && write.isOutstanding());
            List<String> shared = other.plan() == null || !goesAhead || number == key.number()
                    ? List.of()
                    : other.plan().paths().stream()
                            .filter(own::contains)
                            .sorted()
                            .toList();
            if (!shared.isEmpty()) {
                warnings.add("The plan for #" + number + " also changes "
                        + Texts.shorten(String.join(", ", shared), 160) + ".");
            }
        }
        return warnings;
    }

    private String labelLike(RepoId repo, Pattern name) {
        return workspace.repo(repo).labelNames().stream()
                .filter(name.asMatchPredicate())
                .findFirst()
                .orElse("");
    }

    Optional<MeetingLedger> findLedger(RepoId repo) {
        return Optional.ofNullable(meetings.get(repo)).map(held -> held.ledger);
    }

    MeetingLedger ledger(RepoId repo) {
        return held(repo).ledger;
    }

    private Held held(RepoId repo) {
        Held held = meetings.get(repo);
        if (held == null) {
            throw Failure.badInput("That meeting has ended.");
        }
        return held;
    }
}
