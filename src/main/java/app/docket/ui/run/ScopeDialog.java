package app.docket.ui.run;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.textArea;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.triage.Agents;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Names;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;

/** Collects the agent, the context and the spend cap, says what it can cost, and starts one run or many. */
public final class ScopeDialog {
    private ScopeDialog() {}
    /** Of several issues, those that have a run are left alone. A single one is scoped again. */
    public static void show(Ui ui, List<IssueKey> chosen) {
        ScopeViewModel model = ViewModels.of(ui).scope(chosen);
        if (!model.refusal().isEmpty()) {
            ui.toasts().show(Notice.Tone.INFO, model.refusal());
            return;
        }
        ui.keepDraft(model.context, "context " + model.keys, "");
        model.listAgents();
        ui.modals().show(form(model));
    }

    private static Sheet form(ScopeViewModel model) {
        TextArea context = named(
                "context",
                textArea("Additional Context", "Where to look, what to leave alone, what was already tried…", 3));
        context.textProperty().bindBidirectional(model.context);
        Notice spend = named("spend", new Notice(Notice.Tone.INFO, ""));
        model.spend().subscribe(spend::setMessage);
        Sheet sheet = Sheet.form(
                model.title(),
                new Notice(Notice.Tone.WARNING, model.warning()),
                field("Additional Context (optional)", context, ""),
                row(16, agentField(model), capField(model), parallelField(model)),
                trustField(model),
                spend,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        sheet.addPrimary("Start scoping", () -> model.start(sheet::close))
                .disableProperty()
                .bind(model.action.busy().or(model.agent.isNull()));
        sheet.follow(model.action, "Checking the agent…");
        sheet.focusOn(context);
        return sheet;
    }

    private static Node agentField(ScopeViewModel model) {
        ComboBox<Agents.Choice> agent = named("agent", new ComboBox<>(model.choices));
        agent.setConverter(new Names<>(Agents.Choice::name));
        agent.setPrefWidth(200);
        agent.promptTextProperty().bind(model.agentPrompt());
        agent.valueProperty().bindBidirectional(model.agent);
        return field("Agent", agent, "");
    }

    private static Node capField(ScopeViewModel model) {
        TextField cap = named("cap", new TextField());
        cap.textProperty().bindBidirectional(model.cap);
        cap.setPromptText("No cap");
        cap.setPrefColumnCount(6);
        return shownWhen(
                Bindings.createBooleanBinding(model::asksForCap, model.agent), field("Spend cap (ACUs)", cap, ""));
    }

    private static Node parallelField(ScopeViewModel model) {
        TextField parallel = named("parallel", new TextField());
        parallel.textProperty().bindBidirectional(model.parallel);
        parallel.setPrefColumnCount(4);
        VBox box = field("At once", parallel, "");
        Widgets.show(box, model.keys.size() > 1);
        return box;
    }

    private static Node trustField(ScopeViewModel model) {
        CheckBox trust = named("trust", checkBox("Trust this repository's hooks and MCP servers for this run", false));
        trust.selectedProperty().bindBidirectional(model.trust);
        return shownWhen(
                Bindings.createBooleanBinding(model::runsHere, model.agent),
                column(
                        4,
                        trust,
                        wrapped(
                                "If trusted, they run commands on this machine without asking, also while scoping. Instructions such as"
                                        + " AGENTS.md reach the agent either way.",
                                "hint")));
    }
}
