package app.docket.ui;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Run;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import app.docket.ui.common.AtStake;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.util.List;

/** Says what is still going on before Docket quits, and sees stops through. */
final class QuitDialog {
    static final String ID = "quit-dialog";

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(15);

    private QuitDialog() {}

    static void confirm(Ui ui, Runnable quit) {
        Runs runs = ui.triage().runs();
        AtStake stake = new AtStake(
                ui,
                ui.triage().workspace().all(),
                true,
                "Devin sessions that are not stopped go on, and go on spending.");
        if (stake.isNothing() && runs.stopsAreDone()) {
            quit.run();
            return;
        }
        Action action = new Action();
        Sheet sheet = named(
                ID,
                Sheet.form(
                        "Quit Docket?",
                        wrapped(
                                "Docket forgets its issues, plans and decisions when it quits. Devin's sessions can be restored."),
                        stake,
                        Notice.errorsOf(action)));
        sheet.focusOn(sheet.addCancel());
        shownWhen(
                action.busy().or(action.error().isNotEmpty()),
                named("quit-anyway", sheet.addButton("Quit anyway", quit)));
        sheet.addPrimary(
                        "Quit",
                        () -> {
                            List<Run> stopping = stake.stopsRuns() ? runs.all() : List.of();
                            runs.stopAll(stopping);
                            action.run(
                                    () -> {
                                        runs.awaitStops(stopping, LONGEST_WAIT);
                                        return true;
                                    },
                                    _ -> quit.run());
                        },
                        Styles.DANGER)
                .disableProperty()
                .bind(action.busy());
        sheet.follow(action, "Stopping…");
        ui.modals().show(sheet);
    }
}
