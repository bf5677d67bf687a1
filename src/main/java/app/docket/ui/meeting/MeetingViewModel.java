package app.docket.ui.meeting;

import static java.util.stream.Collectors.joining;

import app.docket.model.Ages;
import app.docket.model.Decision;
import app.docket.model.Duplicates;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.triage.Meetings;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** The meeting as the room sees it: the issue on screen, what to know about it, the pace, and where each key leads. */
public final class MeetingViewModel {
    private static final int DECIDED_BEFORE_A_FORECAST = 3;

    final Action action;
    final DecisionsViewModel decisions;
    private final Meetings meetings;
    private final Workspace workspace;
    private final InstantSource clock;
    private final RepoId repo;
    private final ReadOnlyObjectWrapper<Optional<IssueKey>> current = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper position = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper pace = new ReadOnlyStringWrapper("");
    private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper();
    private final ReadOnlyObjectWrapper<Hints> hints = new ReadOnlyObjectWrapper<>(new Hints("", "", ""));
    private Instant shownSince = Instant.EPOCH;
    private boolean keyIsHeld;

    /** What stands above the issue. Each text is empty when it does not apply. */
    record Hints(String decided, String duplicates, String warnings) {}

    /** What keys can open. */
    interface Screens {
        void ask(Question question);

        void scope(IssueKey issue);

        void open(IssueKey issue);

        void review();

        void help();
    }

    public MeetingViewModel(
            Meetings meetings,
            Workspace workspace,
            InstantSource clock,
            DecisionsViewModel decisions,
            RepoId repo,
            Action action) {
        this.meetings = meetings;
        this.workspace = workspace;
        this.clock = clock;
        this.decisions = decisions;
        this.repo = repo;
        this.action = action;
    }
    /** Empty until the first {@link #refresh}. */
    ReadOnlyObjectProperty<Optional<IssueKey>> current() {
        return current.getReadOnlyProperty();
    }

    ReadOnlyStringProperty position() {
        return position.getReadOnlyProperty();
    }

    ReadOnlyStringProperty pace() {
        return pace.getReadOnlyProperty();
    }
    /** The share of the agenda that is decided. */
    ReadOnlyDoubleProperty progress() {
        return progress.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Hints> hints() {
        return hints.getReadOnlyProperty();
    }

    String title(IssueKey issue) {
        return "#" + issue.number() + "  "
                + Texts.shorten(Texts.oneLine(workspace.issue(issue).title()), 160);
    }
    /** The keys that the bar shows. */
    List<MeetingKey> keyBar() {
        return Arrays.stream(MeetingKey.values())
                .filter(key -> !key.caption.isEmpty())
                .toList();
    }
    /** Says whether the character did something. A key that is held decides once. */
    boolean type(String character, boolean choose, Screens screens) {
        Optional<MeetingKey> key = MeetingKey.of(character).filter(typed -> !(keyIsHeld && typed.decides()));
        key.ifPresent(typed -> {
            keyIsHeld = true;
            press(typed, choose, screens);
        });
        return key.isPresent();
    }

    void releaseKey() {
        keyIsHeld = false;
    }
    /** With {@code choose}, a decision asks for its detail even when it has a default. */
    void press(MeetingKey key, boolean choose, Screens screens) {
        Consumer<Decision> decide =
                decision -> decisions.decide(decision, choose).ifPresent(screens::ask);
        action.attempt(() -> {
            switch (key) {
                case EXECUTE -> decide.accept(Decision.EXECUTE);
                case ACCEPT -> decide.accept(Decision.ACCEPT);
                case ASSIGN -> decide.accept(Decision.ASSIGN);
                case NEEDS_INFORMATION -> decide.accept(Decision.NEEDS_INFORMATION);
                case DUPLICATE -> decide.accept(Decision.DUPLICATE);
                case DECLINE -> decide.accept(Decision.DECLINE);
                case DEFER -> decide.accept(Decision.DEFER);
                case NOTE -> screens.ask(decisions.note());
                case SCOPE -> screens.scope(meetings.get(repo).current());
                case FOLLOW_UP -> screens.ask(decisions.followUp());
                case UNDO -> decisions.undo();
                case NEXT -> meetings.move(repo, 1);
                case PREVIOUS -> meetings.move(repo, -1);
                case OPEN -> screens.open(meetings.get(repo).current());
                case REVIEW -> screens.review();
                case HELP -> screens.help();
            }
        });
        // At once, so that the next key applies to the issue on screen.
        refresh();
    }

    void refresh() {
        meetings.find(repo).ifPresent(meeting -> {
            Optional<IssueKey> issue = Optional.of(meeting.current());
            if (!issue.equals(current.get())) {
                shownSince = clock.instant();
                current.set(issue);
            }
            position.set((meeting.position() + 1) + " of " + meeting.agenda().size());
            progress.set((double) meeting.decisions().size() / meeting.agenda().size());
            hints.set(new Hints(decided(meeting), duplicates(meeting.current()), warnings(meeting)));
            tick();
        });
    }
    /** Moves the clocks on. */
    void tick() {
        meetings.find(repo).ifPresent(meeting -> {
            Instant now = clock.instant();
            int decided = meeting.decisions().size();
            long minutes = decided < DECIDED_BEFORE_A_FORECAST
                    ? 0
                    : Math.ceilDiv(
                            Duration.between(meeting.startedAt(), now).toSeconds() * meeting.undecided() / decided, 60);
            pace.set(Ages.stopwatch(shownSince, now) + " here  ·  " + Ages.stopwatch(meeting.startedAt(), now)
                    + " in all  ·  " + meeting.undecided() + " left"
                    + (minutes == 0 ? "" : ", about " + minutes + " min"));
        });
    }

    private static String decided(Meeting meeting) {
        int number = meeting.current().number();
        String note = meeting.notes().getOrDefault(number, "");
        String decision = meeting.decisions().containsKey(number) ? meeting.describe(number) + "." : "";
        return (decision + (note.isEmpty() ? "" : "  Note: " + Texts.shorten(Texts.oneLine(note), 160))).strip();
    }

    private String duplicates(IssueKey issue) {
        String matches = meetings.duplicates(issue).stream().map(this::describe).collect(joining("; "));
        return matches.isEmpty() ? "" : "Possible duplicate: " + matches;
    }

    private String describe(Duplicates.Match match) {
        String title =
                workspace.repo(repo).issue(match.number()).map(Issue::title).orElse("");
        return "#" + match.number() + " " + Texts.shorten(Texts.oneLine(title), 48) + " (shares "
                + String.join(", ", match.sharedWords()) + ")";
    }

    private String warnings(Meeting meeting) {
        IssueKey issue = meeting.current();
        String unapproved = meetings.unapprovedPlan(issue).isPresent()
                ? "The plan has changed since it was approved. Press E to approve this one."
                : "";
        return Texts.shorten(
                Texts.oneLine(unapproved + " " + WriteViewModel.revoked(meeting, issue.number()) + " "
                        + String.join(" ", meetings.overlaps(issue))),
                240);
    }
}
