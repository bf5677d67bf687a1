package app.docket.ui.repos;

import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Meetings;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.ui.common.ClosingViewModel;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;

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
                "Re-sync " + repo.ref().fullName(),
                "Docket will read the newest 100 open issues and their comments again.",
                "Re-sync",
                !repo.repository().isPrivate(),
                token -> repositories.resync(repo.id(), token, choice),
                synced -> dialogs.tell(
                        Dialogs.Level.SUCCESS, "Re-synced " + synced.ref().fullName() + "."));
    }
}
