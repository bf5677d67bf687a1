package app.docket.ui.run;

import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;

/** Asks for a cap, and replaces a session that has spent its own. */
final class NewCapDialog {
    private NewCapDialog() {}

    static void show(Ui ui, IssueKey key) {
        NewCapViewModel model = ViewModels.of(ui).newCap(key);
        TextField cap = named("cap", new TextField());
        cap.setPromptText("No cap");
        cap.setPrefColumnCount(6);
        cap.textProperty().bindBidirectional(model.cap);
        Notice spend = named("spend", new Notice(Notice.Tone.INFO, ""));
        Sheet sheet = Sheet.form(
                "Go on with #" + key.number() + " in a new session",
                wrapped(model.explanation()),
                row(0, field("Spend cap (ACUs)", cap, "")),
                spend,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        Button confirm = sheet.addPrimary("Start new session", () -> {
            if (model.start()) {
                sheet.close();
            }
        });
        model.spend().subscribe(spend::setMessage);
        confirm.disableProperty().bind(model.spend().isEmpty());
        sheet.focusOn(cap);
        ui.modals().show(sheet);
    }
}
