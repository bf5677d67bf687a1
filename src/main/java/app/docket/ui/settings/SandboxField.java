package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The sandbox's check box, with what it does or why it cannot. */
public final class SandboxField extends VBox {
    SandboxField(SandboxViewModel model) {
        super(6);
        CheckBox box = named("sandbox", checkBox("Run local agents in a sandbox", false));
        box.selectedProperty().bindBidirectional(model.on);
        Label hint = wrapped("", "hint");
        model.hint().subscribe(text -> {
            hint.setText(text);
            Widgets.show(hint, !text.isEmpty());
        });
        Notice warning = named("sandbox-warning", new Notice(Notice.Tone.WARNING, ""));
        model.warning().subscribe(warning::setMessage);
        getChildren().addAll(box, hint, warning);
        // Trying it starts a process, which a form that hides the field can do without.
        whileShowing(
                this,
                () -> visibleProperty().subscribe(visible -> {
                    if (visible) {
                        model.tryIt();
                    }
                })::unsubscribe);
    }

    /** For a form that starts an agent on this repository. A change is saved at once. */
    public static SandboxField forRun(Ui ui, RepoId repo) {
        SandboxViewModel model = ViewModels.of(ui).sandbox(repo);
        model.saveEachChange();
        return new SandboxField(model);
    }
}
