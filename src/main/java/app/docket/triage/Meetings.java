package app.docket.triage;

import app.docket.applying.CachedIssues;
import app.docket.applying.MeetingLedger;
import app.docket.applying.OthersChanges;
import app.docket.applying.Revisions;
import app.docket.deciding.Choice;
import app.docket.deciding.Overlaps;
import app.docket.deciding.Placing;
import app.docket.deciding.RealNames;
import app.docket.deciding.Staging;
import app.docket.deciding.Subject;
import app.docket.model.ConnectedRepo;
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
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.playbook.ChangeSet;
import app.docket.triage.meeting.Subjects;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One meeting for each repository. Decisions are only staged here: {@link Applying} carries them out. */
public final class Meetings {
    private final Map<RepoId, Held> meetings = new ConcurrentHashMap<>();
    private final Map<RepoId, String> headings = new ConcurrentHashMap<>();
    private final List<Consumer<Meeting>> keepers = new CopyOnWriteArrayList<>();
    private final Workspace workspace;
    private final Runs runs;
    private final Subjects subjects;
    private final Changes changes;
    private final InstantSource clock;

    private static final class Held {
        final MeetingLedger ledger;
        final Lazy<Duplicates> duplicates;
        volatile String acceptLabels;
        volatile @Nullable Meeting saved;
        /** It began with a decision in the table, and has had no agenda of its own yet. */
        volatile boolean isInformal;

        Held(MeetingLedger ledger, List<Issue> issues, String acceptLabels) {
            this.ledger = ledger;
            this.duplicates = new Lazy<>(() -> new Duplicates(issues));
            this.acceptLabels = acceptLabels;
        }
    }

    public Meetings(Workspace workspace, Runs runs, Changes changes, InstantSource clock) {
        this.workspace = workspace;
        this.runs = runs;
        this.subjects = new Subjects(workspace, runs, runs::requireWriteAccess);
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
            hold(Meeting.start(repo, agenda, clock.instant()));
        } else if (held(repo).isInformal) {
            held(repo).isInformal = false;
            // Moving on from the end finds the first undecided issue.
            ledger(repo)
                    .arrange(now ->
                            now.including(agenda).moveTo(Integer.MAX_VALUE).moveOn());
        }
        changes.publish(new Change.OfMeeting(repo));
        return get(repo);
    }

    /** Puts a saved meeting in the place of the repository's own. Its issues have to be cached. */
    public Meeting restore(Meeting saved) {
        findLedger(saved.repo()).ifPresent(MeetingLedger::end);
        hold(Revisions.resumed(saved).moveTo(saved.position()));
        changes.publish(new Change.OfMeeting(saved.repo()));
        return get(saved.repo());
    }

    private Held hold(Meeting meeting) {
        RepoId repo = meeting.repo();
        MeetingLedger ledger = new MeetingLedger(
                meeting,
                () -> changes.publish(new Change.OfMeeting(repo)),
                now -> keepers.forEach(keeper -> keeper.accept(now)));
        String accepted = new RealNames(
                        workspace.repo(repo), workspace.setup(repo).catalog())
                .acceptedLabel()
                .orElse("");
        Held held = new Held(ledger, workspace.repo(repo).issues(), accepted);
        meetings.put(repo, held);
        return held;
    }

    /**
     * The keeper gets the meeting on Apply's thread, after a write is marked as on its way and before it is sent. If it
     * throws, the write is not sent and Apply stops. Returns the way to take it off.
     */
    public Runnable beforeSending(Consumer<Meeting> keeper) {
        keepers.add(keeper);
        return () -> keepers.remove(keeper);
    }

    /** The Markdown that the minutes begin with. It can be given before the meeting starts, and goes when that ends. */
    public void headMinutes(RepoId repo, String markdown) {
        headings.put(repo, markdown.strip());
    }

    String heading(RepoId repo) {
        return headings.getOrDefault(repo, "");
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
        headings.remove(repo);
        changes.publish(new Change.OfMeeting(repo));
    }

    public void move(RepoId repo, int steps) {
        ledger(repo).arrange(now -> now.moveTo(now.position() + steps));
    }

    /** To this place on the agenda, counted from zero. */
    public void jumpTo(RepoId repo, int index) {
        ledger(repo).arrange(now -> now.moveTo(index));
    }

    /** Adds cached issues to the end of the agenda. */
    public Meeting extend(RepoId repo, List<Integer> numbers) {
        numbers.forEach(number -> workspace.issue(new IssueKey(repo, number)));
        return ledger(repo).arrange(now -> now.including(numbers));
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
        Optional<Issue> cached = workspace.repo(repo).issue(key.number());
        Subject subject = subjects.of(key, cached.orElse(CachedIssues.blank(key.number(), clock.instant())));
        Staging staging = staging(repo);
        Meeting decided = ledger(repo)
                .step(now -> staging.decide(now, subject, decision, detail).moveOn());
        if (decision == Decision.ACCEPT) {
            held(repo).acceptLabels = detail;
        }
        return decided;
    }

    /** Stages an outcome on the current issue, and moves on. */
    public Meeting decide(RepoId repo, Choice choice) {
        Subject subject = subject(get(repo).current());
        Staging staging = staging(repo);
        Meeting decided =
                ledger(repo).step(now -> staging.decide(now, subject, choice).moveOn());
        if (choice.outcome().builtIn() == Decision.ACCEPT
                && !choice.filled().addLabels().isEmpty()) {
            held(repo).acceptLabels = Write.pending(0, Kind.LABEL, "")
                    .withNames(choice.filled().addLabels())
                    .value();
        }
        return decided;
    }

    /** Stages an outcome on all of these issues or on none, as one step. They join the agenda, or start a meeting. */
    public Meeting decide(RepoId repo, List<Integer> numbers, Choice choice) {
        Staging staging = staging(repo);
        return stage(repo, numbers, (now, subject) -> staging.decide(now, subject, choice));
    }

    /** Likewise for changes without an outcome. They stay when an outcome is chosen. */
    public Meeting add(RepoId repo, List<Integer> numbers, ChangeSet added, Set<String> newLabels) {
        Staging staging = staging(repo);
        return stage(repo, numbers, (now, subject) -> staging.add(now, subject, added, newLabels));
    }

    private Meeting stage(RepoId repo, List<Integer> numbers, BiFunction<Meeting, Subject, Meeting> change) {
        List<Subject> issues = numbers.stream()
                .distinct()
                .map(number -> subject(new IssueKey(repo, number)))
                .toList();
        UnaryOperator<Meeting> all = before -> Staging.each(before.including(numbers), issues, change);
        if (find(repo).isEmpty()) {
            Meeting fresh = Meeting.start(repo, numbers.stream().distinct().toList(), clock.instant());
            // A refusal must not leave an empty meeting behind.
            Meeting staged = all.apply(fresh);
            hold(fresh).isInformal = true;
            return ledger(repo).step(_ -> staged);
        }
        return ledger(repo).step(all);
    }

    /** Takes one label or person off, or with an empty name all of the issue's outstanding writes of this kind. */
    public Meeting takeOff(IssueKey key, Kind kind, String name) {
        return ledger(key.repo()).step(now -> Placing.takeOff(now, key.number(), kind, name));
    }

    public Meeting undecide(IssueKey key) {
        return ledger(key.repo()).step(now -> now.undecide(key.number()));
    }

    /** The writes that this outcome would stage, in their order. It needs no meeting. */
    public List<Write> preview(IssueKey key, Choice choice) {
        return staging(key.repo()).decide(around(key), subject(key), choice).writesFor(key.number()).stream()
                .filter(write -> !write.basis().byHand() && write.kind() != Kind.PLAN_COMMENT)
                .toList();
    }

    /** The outcome's comment as far as it can be filled in, or empty. */
    public String commentDraft(IssueKey key, Choice choice) {
        return staging(key.repo()).commentDraft(around(key), subject(key), choice);
    }

    private Meeting around(IssueKey key) {
        return find(key.repo()).orElseGet(() -> Meeting.start(key.repo(), List.of(key.number()), clock.instant()));
    }

    private Staging staging(RepoId repo) {
        return new Staging(workspace.repo(repo), workspace.setup(repo));
    }

    public Subject subject(IssueKey key) {
        return subjects.of(key, workspace.issue(key));
    }

    /** What Apply found that somebody else had changed in the issue since it was loaded, or empty. */
    public String changedMeanwhile(IssueKey key) {
        return findLedger(key.repo())
                .map(ledger -> ledger.changedMeanwhile(key.number()))
                .orElse("");
    }

    /** Whether the write waits for {@link #overwrite}. */
    public boolean wouldOverwrite(RepoId repo, Write write) {
        return OthersChanges.holdBack(write);
    }

    /** Lets the write replace the value that Apply found, and no later one. */
    public void overwrite(RepoId repo, String writeId) {
        ConnectedRepo cached = workspace.repo(repo);
        revise(repo, now -> now.change(writeId, write -> OthersChanges.overwriting(write, cached)));
    }

    /** Stages Execute as a hand-off to Copilot, or turns a staged one into the other. It stays on its issue. */
    public Meeting handOff(IssueKey key, boolean toCopilot) {
        Write write = toCopilot ? subjects.handOff(key) : subjects.execute(key);
        Staging staging = staging(key.repo());
        return stage(key.repo(), List.of(key.number()), (now, subject) -> staging.execute(now, subject, write));
    }

    /** The write that gives the issue's present plan to Copilot. */
    public Write handOff(IssueKey key) {
        return subjects.handOff(key);
    }

    /** The plan that is ready in place of the one that this issue's staged Execute was approved for. */
    public Optional<Plan> unapprovedPlan(IssueKey key) {
        return find(key.repo()).flatMap(meeting -> subjects.unapprovedPlan(key, meeting));
    }

    public void note(RepoId repo, String text) {
        ledger(repo).step(meeting -> meeting.withNote(meeting.current().number(), text));
    }

    public void note(IssueKey key, String text) {
        ledger(key.repo())
                .step(meeting -> meeting.including(List.of(key.number())).withNote(key.number(), text));
    }

    /** Takes back the last decision, change or note, and returns to its issue. Says whether there was one. */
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
        revise(repo, now -> Placing.whereLabelIs(now, label, replace));
        held(repo).acceptLabels =
                replace.apply(Write.pending(0, Kind.LABEL, acceptLabels(repo))).value();
    }

    /** Lets Apply create this label for the issues that are now to get it. */
    public void createLabel(RepoId repo, String label) {
        revise(repo, now -> Placing.whereLabelIs(now, label, write -> write.creating(label)));
    }

    /** Adds the issue's plan as a comment to post, or takes it off again. */
    public void postPlan(IssueKey key, boolean post) {
        List<Write> comment =
                subjects.planComment(key).filter(_ -> post).stream().toList();
        revise(key.repo(), now -> Placing.with(Placing.takeOff(now, key.number(), Kind.PLAN_COMMENT, ""), comment));
    }

    /** Such as "#82 also changes src/a.ts", for each plan that is staged or under way and shares files with this one. */
    public List<String> overlaps(IssueKey key) {
        return runs.find(key)
                .map(Run::plan)
                .map(plan -> Overlaps.of(key.number(), plan, get(key.repo()), runs.of(key.repo())))
                .orElse(List.of());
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
