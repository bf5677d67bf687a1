package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.RunOrder;
import app.docket.triage.Agents;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.List;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;

/** Collects the context and the spend cap, and starts the runs. */
public final class ScopeDialog {
    private ScopeDialog() {}

    public static void show(Ui ui, List<IssueKey> keys) {
        Runs runs = ui.triage().runs();
        IssueKey key = keys.getFirst();
        Action action = new Action();
        TextArea context = named(
                "context",
                textArea("Additional Context", "Where to look, what to leave alone, what was already tried…", 4));
        Integer savedCap = ui.settings().get().spendCap();
        TextField cap = named("cap", new TextField(savedCap == null ? "" : savedCap.toString()));
        cap.setMaxWidth(120);
        Sheet sheet = Sheet.form(
                "Scope & Triage #" + key.number(),
                new Notice(
                        Notice.Tone.WARNING,
                        runs.find(key).isPresent() ? "This starts a new session, and replaces the present plan." : ""),
                field("Additional Context (optional)", context, ""),
                field(
                        "Spend cap in ACUs",
                        cap,
                        "The most that the session may use, scoping and execution together. Empty means no cap."),
                Notice.errorsOf(action));
        sheet.addCancel();
        sheet.addPrimary(
                        "Start scoping",
                        () -> action.attempt(() -> {
                            RunOrder order =
                                    new RunOrder(Agents.DEVIN, context.getText(), RunOrder.parseCap(cap.getText()));
                            AgentGate.whenReady(ui, order.agentId(), action, () -> {
                                runs.scopeAgain(key, order);
                                sheet.close();
                            });
                        }))
                .disableProperty()
                .bind(action.busy());
        sheet.follow(action, "Checking the agent…");
        sheet.focusOn(context);
        ui.modals().show(sheet);
    }
}
