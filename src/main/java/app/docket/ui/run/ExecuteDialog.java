package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static java.util.Objects.requireNonNull;

import app.docket.model.BranchName;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.triage.Agent;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;

/** Asks for the branch, warns about a doubtful plan, and starts the execution. */
final class ExecuteDialog {
    private ExecuteDialog() {}

    static void show(Ui ui, IssueKey key) {
        Runs runs = ui.triage().runs();
        Repository repository = ui.triage().workspace().repo(key.repo()).repository();
        Plan approved = requireNonNull(runs.get(key).plan());
        List<String> warnings = approved.warnings();
        Agent agent = runs.agentOf(key);
        Action action = new Action();
        TextField branch = named("branch", new TextField(runs.suggestBranch(key)));
        Sheet sheet = Sheet.form(
                "Execute the plan for #" + key.number(),
                wrapped(agent.name()
                        + (agent.isLocal()
                                ? " will implement the plan in its checkout. You review the changes before anything is pushed."
                                : " will implement the plan, run the tests and open a pull request against "
                                        + repository.defaultBranch() + ".")),
                named("warnings", new Notice(Notice.Tone.WARNING, String.join("\n", warnings))),
                field("Branch", branch, ""),
                Notice.errorsOf(action));
        sheet.addCancel();
        Button confirm = sheet.addPrimary(warnings.isEmpty() ? "Execute" : "Execute anyway", () -> {
            if (action.attempt(() -> runs.execute(key, branch.getText(), approved))) {
                sheet.close();
            }
        });
        branch.textProperty()
                .subscribe(name ->
                        confirm.setDisable(!action.attempt(() -> BranchName.check(name, repository.defaultBranch()))));
        sheet.focusOn(branch);
        ui.modals().show(sheet);
    }
}
