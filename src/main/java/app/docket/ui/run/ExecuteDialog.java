package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.scene.control.TextField;

/** Asks for the branch, warns about a doubtful plan, and starts the execution. */
final class ExecuteDialog {
    private ExecuteDialog() {}

    static void show(Ui ui, IssueKey key) {
        ExecuteViewModel model = ViewModels.of(ui).execute(key);
        TextField branch = named("branch", new TextField());
        branch.textProperty().bindBidirectional(model.branch);
        Sheet sheet = Sheet.form(
                "Execute the plan for #" + key.number(),
                wrapped(model.explanation()),
                named("warnings", new Notice(Notice.Tone.WARNING, model.warnings())),
                field("Branch", branch, ""),
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary(model.verb(), () -> {
                    if (model.execute()) {
                        sheet.close();
                    }
                })
                .disableProperty()
                .bind(model.canExecute().not());
        sheet.focusOn(branch);
        ui.modals().show(sheet);
    }
}
