package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Repositories;
import app.docket.ui.common.AtStake;
import app.docket.ui.common.Notice;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;

/** Says what a re-sync would discard, then asks for the token. */
public final class ResyncDialog {
    private ResyncDialog() {}

    public static void show(Ui ui, ConnectedRepo repo) {
        List<Run> planned =
                ui.triage().runs().of(repo.id()).stream().filter(Run::hasPlan).toList();
        boolean meeting = ui.triage().meetings().isUnderWay(repo.id());
        CheckBox keep = named("keep-plans", checkBox("", false));
        Notice loss = new Notice(Notice.Tone.WARNING, "");
        VBox choice = column(10, keep, loss);
        AtStake stake = new AtStake(ui, List.of(repo), false, "Runs that are not stopped go on, and keep their plans.");

        AtomicReference<Repositories.Resync> chosen = new AtomicReference<>();
        Runnable update = () -> {
            long plans = planned.stream()
                    .filter(run -> stake.stopsRuns() || !run.state().isActive())
                    .count();
            String atRisk = Stream.of(
                            plans == 0 ? "" : Texts.count(plans, "plan"),
                            meeting ? "the meeting's decisions and notes" : "")
                    .filter(part -> !part.isEmpty())
                    .collect(joining(" and "));
            keep.setText("Keep " + atRisk);
            loss.setMessage(keep.isSelected() ? "" : atRisk.replaceFirst("^the", "The") + " will be discarded.");
            Widgets.show(choice, !atRisk.isEmpty());
            chosen.set(new Repositories.Resync(keep.isSelected(), stake.stopsRuns()));
        };
        keep.selectedProperty().subscribe(_ -> update.run());
        stake.onChoice(update);
        new TokenPrompt(
                        repo.ref(),
                        "Re-sync " + repo.ref().fullName(),
                        "Docket will read the newest 100 open issues and their comments again.",
                        "Re-sync",
                        !repo.repository().isPrivate())
                .show(
                        ui,
                        token -> ui.triage().repositories().resync(repo.id(), token, requireNonNull(chosen.get())),
                        synced -> ui.toasts()
                                .show(
                                        Notice.Tone.SUCCESS,
                                        "Re-synced " + synced.ref().fullName() + "."),
                        choice,
                        stake);
    }
}
