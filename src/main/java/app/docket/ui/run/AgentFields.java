package app.docket.ui.run;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.RepoId;
import app.docket.triage.Agents;
import app.docket.ui.common.Names;
import app.docket.ui.common.Ui;
import app.docket.ui.settings.SandboxField;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;

/** The agent, with its cap if it takes one, and what a local one may do. */
final class AgentFields extends VBox {
    AgentFields(Ui ui, RepoId repo, AgentChoiceViewModel model, Node... beside) {
        super(14);
        HBox line = row(16, agentField(model), capField(model));
        line.getChildren().addAll(beside);
        BooleanBinding runsHere = Bindings.createBooleanBinding(model::runsHere, model.agent);
        getChildren()
                .addAll(
                        line,
                        shownWhen(runsHere, SandboxField.forRun(ui, repo)),
                        shownWhen(runsHere, trustField(model)));
        model.list();
    }

    private static Node agentField(AgentChoiceViewModel model) {
        ComboBox<Agents.Choice> agent = named("agent", new ComboBox<>(model.choices));
        agent.setConverter(new Names<>(Agents.Choice::name));
        agent.setPrefWidth(230);
        agent.promptTextProperty().bind(model.prompt());
        agent.valueProperty().bindBidirectional(model.agent);
        return field("Agent", agent, "");
    }

    private static Node capField(AgentChoiceViewModel model) {
        TextField cap = named("cap", new TextField());
        cap.textProperty().bindBidirectional(model.cap);
        cap.setPromptText("No cap");
        cap.setPrefColumnCount(6);
        return shownWhen(
                Bindings.createBooleanBinding(model::asksForCap, model.agent), field("Spend cap (ACUs)", cap, ""));
    }

    private static Node trustField(AgentChoiceViewModel model) {
        CheckBox trust = named("trust", checkBox("Trust this repository's hooks and MCP servers for this run", false));
        trust.selectedProperty().bindBidirectional(model.trust);
        return column(
                4,
                trust,
                wrapped(
                        "If trusted, they run commands on this machine without asking, also while scoping. Instructions such as"
                                + " AGENTS.md reach the agent either way.",
                        "hint"));
    }
}
