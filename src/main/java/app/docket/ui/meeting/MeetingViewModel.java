package app.docket.ui.meeting;

import app.docket.model.Ages;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.plans.Advising;
import app.docket.playbook.Outcome;
import app.docket.triage.Meetings;
import app.docket.ui.common.Action;
import app.docket.ui.deciding.ChangeKey;
import app.docket.ui.deciding.ChangesViewModel;
import app.docket.ui.deciding.DecisionsViewModel;
import app.docket.ui.picker.Prompt;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** The meeting as the room sees it: the issue on screen, what to know about it, the pace, and where each key leads. */
public final class MeetingViewModel {
    private static final int DECIDED_BEFORE_A_FORECAST = 3;

    final Action action;
    final DecisionsViewModel decisions;
    final AgendaViewModel agenda;
    private final ChangesViewModel changes;
    private final HintsViewModel hintsOf;
    private final TakeAdviceViewModel advice;
    private final Meetings meetings;
    private final InstantSource clock;
    private final RepoId repo;
    private final ReadOnlyObjectWrapper<Optional<IssueKey>> current = new ReadOnlyObjectWrapper<>(Optional.empty());
    private final ReadOnlyStringWrapper position = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper pace = new ReadOnlyStringWrapper("");
    private final ReadOnlyObjectWrapper<List<Outcome>> outcomes = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<Staging> staged = new ReadOnlyObjectWrapper<>(new Staging("", List.of(), ""));
    private Runnable refreshed = () -> {};
    private Instant shownSince = Instant.EPOCH;
    private String heldKey = "";

    /** What is staged on the issue on screen. The outcome and the note may be empty. */
    record Staging(String outcome, List<ChangesViewModel.Staged> changes, String note) {}

    /** What keys can open. */
    interface Screens {
        /** Runs {@code answered} after the prompt and those that it leads to. */
        void ask(Prompt prompt, Runnable answered);

        /** Whether the whole of the advice is in view. */
        boolean showsAllAdvice();

        void secondLook(IssueKey issue, Runnable take);

        void scope(IssueKey issue);

        void open(IssueKey issue);

        void digest();

        void review();

        void help();
    }

    /** The view-models that a meeting's keys lead to. */
    public record Parts(
            DecisionsViewModel decisions,
            ChangesViewModel changes,
            AgendaViewModel agenda,
            HintsViewModel hints,
            TakeAdviceViewModel advice) {}

    public MeetingViewModel(Meetings meetings, InstantSource clock, Parts parts, RepoId repo, Action action) {
        this.meetings = meetings;
        this.clock = clock;
        this.decisions = parts.decisions();
        this.changes = parts.changes();
        this.agenda = parts.agenda();
        this.hintsOf = parts.hints();
        this.advice = parts.advice();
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

    ReadOnlyObjectProperty<List<Outcome>> outcomes() {
        return outcomes.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<Staging> staged() {
        return staged.getReadOnlyProperty();
    }

    HintsViewModel.Hints hints() {
        return hintsOf.of(issue());
    }

    /** The outcome that Enter would take. */
    Optional<Outcome> advised() {
        return advice.offer(issue())
                .filter(offer -> offer.problem().isEmpty())
                .map(offer -> offer.advice().outcome());
    }

    /** Whether nothing has been staged or noted yet. */
    boolean isOpening() {
        return !meetings.isUnderWay(repo);
    }

    /** Runs after each refresh of a meeting that has not ended. */
    void whenRefreshed(Runnable update) {
        refreshed = update;
    }

    /** Says whether the character did something. A key that is held decides once. */
    boolean type(String character, boolean shift, Screens screens) {
        boolean repeats = character.equals(heldKey);
        heldKey = character;
        Optional<Outcome> outcome = decisions.outcomes().stream()
                .filter(other -> other.key().equalsIgnoreCase(character))
                .findFirst();
        Optional<ChangeKey> change = ChangeKey.of(character, shift);
        Optional<MeetingKey> other = MeetingKey.of(character);
        if (outcome.isPresent() && !repeats) {
            // Some layouts need Shift for a digit.
            decide(outcome.get(), shift && Character.isLetter(character.charAt(0)), screens);
        } else if (change.isPresent() && !repeats) {
            change(change.get(), screens);
        } else if (other.isPresent()) {
            press(other.get(), screens);
        } else {
            return false;
        }
        return true;
    }

    void releaseKey() {
        heldKey = "";
    }

    /** With {@code choose}, it asks for the detail even when there is a default. */
    void decide(Outcome outcome, boolean choose, Screens screens) {
        step(() -> decisions.decide(outcome, choose).ifPresent(asking(screens)));
    }

    void change(ChangeKey change, Screens screens) {
        step(() -> changes.add(issue(), change).ifPresent(asking(screens)));
    }

    void takeOff(ChangesViewModel.Staged change) {
        decisions.clearConfirmation();
        step(() -> changes.takeOff(issue(), change));
    }

    void undecide() {
        decisions.clearConfirmation();
        step(() -> changes.undecide(issue()));
    }

    void jumpTo(int number) {
        step(() -> agenda.jumpTo(number));
    }

    void press(MeetingKey key, Screens screens) {
        Consumer<Prompt> ask = asking(screens);
        step(() -> {
            switch (key) {
                case ADVICE -> takeAdvice(screens);
                case CHANGE -> ask.accept(changes.menu(issue()));
                case TAKE_OFF -> {
                    decisions.clearConfirmation();
                    ask.accept(changes.takeOffPicker(issue()));
                }
                case NEXT -> meetings.move(repo, 1);
                case PREVIOUS -> meetings.move(repo, -1);
                case AGENDA -> ask.accept(agenda.picker());
                case NOTE -> ask.accept(decisions.note());
                case SCOPE -> screens.scope(issue());
                case FOLLOW_UP -> ask.accept(decisions.followUp());
                case UNDO -> decisions.undo();
                case OPEN -> screens.open(issue());
                case DIGEST -> screens.digest();
                case REVIEW -> screens.review();
                case HELP -> screens.help();
            }
        });
    }

    private void takeAdvice(Screens screens) {
        IssueKey issue = issue();
        Advising.Offer offer = advice.require(issue);
        Runnable take = () -> advice.take(issue, offer).ifPresent(asking(screens));
        if (advice.needsSecondLook(offer, screens::showsAllAdvice)) {
            screens.secondLook(issue, () -> step(take));
        } else {
            take.run();
        }
    }

    private Consumer<Prompt> asking(Screens screens) {
        return prompt -> screens.ask(prompt, this::refresh);
    }

    private void step(Runnable work) {
        action.attempt(work);
        // At once, so that the next key applies to the issue on screen.
        refresh();
    }

    private IssueKey issue() {
        return meetings.get(repo).current();
    }

    void refresh() {
        meetings.find(repo).ifPresent(meeting -> {
            IssueKey issue = meeting.current();
            if (!Optional.of(issue).equals(current.get())) {
                shownSince = clock.instant();
                advice.issueShown(issue);
                current.set(Optional.of(issue));
            }
            position.set((meeting.position() + 1) + " of " + meeting.agenda().size());
            outcomes.set(decisions.outcomes());
            staged.set(new Staging(
                    meeting.decisions().containsKey(issue.number()) ? meeting.outcomeName(issue.number()) : "",
                    changes.staged(issue),
                    meeting.notes().getOrDefault(issue.number(), "")));
            tick();
            refreshed.run();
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
}
