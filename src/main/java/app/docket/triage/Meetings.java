package app.docket.triage;

import app.docket.model.Decision;
import app.docket.model.Duplicates;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.IssueRef;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
        final Deque<Meeting> undo = new ArrayDeque<>();
        final Lazy<Duplicates> duplicates;
        volatile Meeting meeting;
        volatile String acceptLabels;
        volatile @Nullable Meeting saved;

        Held(Meeting meeting, List<Issue> issues, String acceptLabels) {
            this.meeting = meeting;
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
        return Optional.ofNullable(meetings.get(repo)).map(held -> held.meeting);
    }

    public Meeting get(RepoId repo) {
        return held(repo).meeting;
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
        Meeting now = held.meeting;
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
            meetings.put(
                    repo,
                    new Held(
                            Meeting.start(repo, agenda, clock.instant()),
                            workspace.repo(repo).issues(),
                            labelLike(repo, ACCEPTED)));
        }
        return update(repo, meeting -> meeting);
    }

    public void end(RepoId repo) {
        meetings.remove(repo);
        changes.publish(new Change.OfMeeting(repo));
    }

    public void move(RepoId repo, int steps) {
        update(repo, meeting -> meeting.moveTo(meeting.position() + steps));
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
            case EXECUTE -> List.of(Write.pending(number, Kind.EXECUTE, branchFor(key)));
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
                List.of(
                        Write.pending(number, Kind.COMMENT, "Duplicate of " + original(key, detail)),
                        Write.pending(number, Kind.CLOSE_DUPLICATE, ""));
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
        return undoably(repo, meeting -> meeting.decide(decision, writes));
    }

    private String branchFor(IssueKey key) {
        runs.requireWriteAccess(key.repo());
        if (runs.find(key).filter(Run::canExecute).isEmpty()) {
            throw Failure.badInput("#" + key.number() + " has no plan that is ready. "
                    + (runs.find(key).isEmpty() ? "Press S to scope it." : "Come back to it, or defer it."));
        }
        return runs.suggestBranch(key);
    }

    private String original(IssueKey key, String typed) {
        IssueRef original =
                IssueRef.find(typed).orElseThrow(() -> Failure.badInput("Name the original by its number or link."));
        if (original.repo() != null
                && !original.repo()
                        .fullName()
                        .equalsIgnoreCase(workspace.repo(key.repo()).ref().fullName())) {
            return original.repo().fullName() + "#" + original.number();
        } else if (original.number() == key.number()) {
            throw Failure.badInput("An issue cannot be a duplicate of itself.");
        } else if (get(key.repo()).writesFor(original.number()).stream()
                .anyMatch(write -> write.value().equals("Duplicate of #" + key.number()))) {
            throw Failure.badInput("#" + original.number()
                    + " is already marked as a duplicate of this issue, so one of them has to stay open.");
        }
        return "#" + original.number();
    }

    public void note(RepoId repo, String text) {
        undoably(repo, meeting -> meeting.withNote(meeting.current().number(), text));
    }

    /** Takes back the last decision or note, and returns to its issue. Says whether there was one. */
    public boolean undo(RepoId repo) {
        Meeting before = held(repo).undo.poll();
        if (before != null) {
            update(repo, _ -> before);
        }
        return before != null;
    }

    /** For the review. It is past undoing, since going back would drop the edit unseen. */
    public void revise(RepoId repo, UnaryOperator<Meeting> change) {
        update(repo, meeting -> {
            held(repo).undo.clear();
            return change.apply(meeting);
        });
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
                                        ? Stream.of(Write.pending(
                                                key.number(), Kind.PLAN_COMMENT, Drafts.planComment(plan)))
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

    private Meeting undoably(RepoId repo, UnaryOperator<Meeting> change) {
        return update(repo, meeting -> {
            Meeting changed = change.apply(meeting);
            held(repo).undo.push(meeting);
            return changed;
        });
    }

    private Meeting update(RepoId repo, UnaryOperator<Meeting> change) {
        Held held = held(repo);
        synchronized (held) {
            held.meeting = change.apply(held.meeting);
        }
        changes.publish(new Change.OfMeeting(repo));
        return held.meeting;
    }

    private Held held(RepoId repo) {
        Held held = meetings.get(repo);
        if (held == null) {
            throw Failure.badInput("That meeting has ended.");
        }
        return held;
    }
}
