package app.docket.ui.repos;

import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.queues.QueueChoice;
import app.docket.triage.Meetings;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.ui.common.ClosingViewModel;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;

/** What a re-sync would discard, and the choice to keep it. */
public final class ResyncViewModel {
    final BooleanProperty keep = new SimpleBooleanProperty();
    final ClosingViewModel closing;
    private final Repositories repositories;
    private final Dialogs dialogs;
    private final ConnectedRepo repo;
    private final List<Run> planned;
    private final boolean hasMeeting;
    private final ReadOnlyStringWrapper atRisk = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper loss = new ReadOnlyStringWrapper("");
    /** Read in the background, where the properties must not be. */
    private volatile Repositories.Resync choice = new Repositories.Resync(false, false);

    private volatile Supplier<QueueChoice> queue;
    private Words words;

    private record Words(String title, String purpose, String verb) {}

    public ResyncViewModel(
            Repositories repositories,
            Runs runs,
            Meetings meetings,
            Dialogs dialogs,
            ClosingViewModel closing,
            ConnectedRepo repo) {
        this.repositories = repositories;
        this.dialogs = dialogs;
        this.closing = closing;
        this.repo = repo;
        planned = runs.of(repo.id()).stream().filter(Run::hasPlan).toList();
        hasMeeting = meetings.isUnderWay(repo.id());
        queue = () -> QueueChoice.of(repo.queue());
        words = new Words("Re-sync " + repo.ref().fullName(), reads(queue.get()) + " again.", "Re-sync");
        // One click on a token's button submits, which must not cost a meeting that is half done.
        keep.set(hasMeeting
                && meetings.find(repo.id())
                        .filter(meeting -> meeting.unapplied() > 0 || meeting.undecided() > 0)
                        .isPresent());
        keep.subscribe(_ -> update());
        closing.stop().subscribe((_, _) -> update());
    }
    /** Such as "2 plans", or empty when there is nothing to keep. */
    ReadOnlyStringProperty atRisk() {
        return atRisk.getReadOnlyProperty();
    }
    /** The warning, while what is at risk is not kept. */
    ReadOnlyStringProperty loss() {
        return loss.getReadOnlyProperty();
    }

    /** Looking at another queue should lose nothing, so plans are kept unless the user says otherwise. */
    void switchTo(QueueChoice other) {
        queue = () -> other;
        words = new Words(
                "Switch to " + (other.name().isEmpty() ? "the newest issues" : other.name()),
                reads(other) + ".",
                "Switch");
        keep.set(true);
    }

    void searchFor(ObservableValue<String> query) {
        query.subscribe(typed -> queue = () -> QueueChoice.query(typed));
        words = new Words(
                "Search " + repo.ref().fullName(),
                "Docket will read the first 100 open issues that match, and their comments.",
                "Search");
        keep.set(true);
    }

    private static String reads(QueueChoice queue) {
        String which = queue.name().isEmpty() ? queue.query() : queue.name();
        return which.isEmpty()
                ? "Docket will read the newest 100 open issues and their comments"
                : "Docket will read the first 100 issues of “" + Texts.shorten(which, 120) + "” and their comments";
    }

    private void update() {
        long plans = planned.stream()
                .filter(run -> closing.stopsRuns() || !run.state().isActive())
                .count();
        atRisk.set(Stream.of(
                        plans == 0 ? "" : Texts.count(plans, "plan"),
                        hasMeeting ? "the meeting's decisions and notes" : "")
                .filter(part -> !part.isEmpty())
                .collect(joining(" and ")));
        loss.set(
                keep.get() || atRisk.get().isEmpty()
                        ? ""
                        : atRisk.get().replaceFirst("^the", "The") + " will be discarded.");
        choice = new Repositories.Resync(keep.get(), closing.stopsRuns());
    }

    TokenRequest<ConnectedRepo> request() {
        return new TokenRequest<>(
                repo.ref(),
                words.title(),
                words.purpose(),
                words.verb(),
                !repo.repository().isPrivate(),
                this::sync,
                synced -> dialogs.tell(
                        Dialogs.Level.SUCCESS,
                        synced.queue().query().equals(repo.queue().query())
                                ? "Re-synced " + synced.ref().fullName() + "."
                                : Texts.shorten(synced.queue().title(), 60) + ": " + synced.countText() + "."));
    }

    private ConnectedRepo sync(@Nullable Secret token) {
        QueueChoice wanted;
        try {
            wanted = queue.get();
        } catch (Failure malformed) {
            try (token) {
                throw malformed;
            }
        }
        return repositories.resync(repo.id(), token, choice, wanted);
    }
}
