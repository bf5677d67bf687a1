package app.docket.ui.repos;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;

import app.docket.model.ConnectedRepo;
import app.docket.ui.ViewModels;
import app.docket.ui.common.AtStake;
import app.docket.ui.common.Notice;
import app.docket.ui.common.TokenDialog;
import app.docket.ui.common.Ui;
import javafx.scene.control.CheckBox;

/** Says what a re-sync would discard, then asks for the token. */
public final class ResyncDialog {
    private ResyncDialog() {}

    public static void show(Ui ui, ConnectedRepo repo) {
        ResyncViewModel model = ViewModels.of(ui).resync(repo);
        CheckBox keep = named("keep-plans", checkBox("", false));
        keep.selectedProperty().bindBidirectional(model.keep);
        keep.textProperty().bind(model.atRisk().map(atRisk -> "Keep " + atRisk));
        Notice loss = new Notice(Notice.Tone.WARNING, "");
        model.loss().subscribe(loss::setMessage);
        TokenDialog.show(
                ui,
                model.request(),
                shownWhen(model.atRisk().isNotEmpty(), column(10, keep, loss)),
                new AtStake(ui, model.closing, "Runs that are not stopped go on, and keep their plans."));
    }
}
