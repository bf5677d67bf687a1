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
import javafx.beans.binding.Bindings;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;

/** Asks for the agent and the branch, warns about a doubtful plan, and starts the execution. */
final class ExecuteDialog {
    private ExecuteDialog() {}

    static void show(Ui ui, IssueKey key) {
        ExecuteViewModel model = ViewModels.of(ui).execute(key);
        TextField branch = named("branch", new TextField());
        branch.textProperty().bindBidirectional(model.branch);
        Label explanation = named("explanation", wrapped(""));
        explanation.textProperty().bind(model.explanation());
        Sheet sheet = Sheet.form(
                "Execute the plan for #" + key.number(),
                named("warnings", new Notice(Notice.Tone.WARNING, model.warnings())),
                new AgentFields(ui, key.repo(), model.choice),
                shownWhen(
                        Bindings.createBooleanBinding(model::takesBranch, model.choice.agent),
                        field("Branch", branch, "")),
                explanation,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary(model.verb(), () -> model.execute(sheet::close))
                .disableProperty()
                .bind(model.canExecute().not().or(model.action.busy()));
        sheet.follow(model.action, "Checking the agent…");
        sheet.focusOn(branch);
        ui.modals().show(sheet);
    }
}
