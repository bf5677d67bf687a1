package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.isInside;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import app.docket.ui.common.Notice;
import app.docket.ui.markdown.CodeView;
import atlantafx.base.theme.Styles;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressIndicator;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.VBox;

/** The agents to choose from, each with a test. */
final class AgentListView extends VBox {
    private final AgentListViewModel model;
    private final ToggleGroup group = new ToggleGroup();
    private final VBox found = column(6, label("Looking for local agents…", "muted"));

    AgentListView(AgentListViewModel model) {
        super(6);
        this.model = model;
        TextField command = named("agent-command", new TextField());
        command.textProperty().bindBidirectional(model.command);
        command.setPromptText("my-agent --acp");
        command.setAccessibleText("Custom agent command");
        Notice success = named("test-result", new Notice(Notice.Tone.SUCCESS, ""));
        model.testResult().subscribe(success::setMessage);
        getChildren()
                .addAll(
                        label("Default agent", "caption"),
                        line(model.hosted()),
                        found,
                        line(AgentListViewModel.CUSTOM, "Custom command", grow(command)),
                        shownWhen(
                                model.test.busy(),
                                row(8, styled(new ProgressIndicator(), "spinner"), label("Testing…", "muted"))),
                        success,
                        Notice.errorsOf(model.test));
        model.found().subscribe(agents -> agents.ifPresent(this::list));
        model.lookForAgents();
        whileShowing(this, () -> model.test::cancel);
    }

    private void list(FoundAgents agents) {
        group.getToggles().removeIf(toggle -> isInside((Node) toggle, found));
        found.getChildren().setAll(agents.ready().stream().map(this::line).toList());
        agents.missingAdapters().forEach(agent -> found.getChildren().add(adapterAdvice(agent)));
        if (!agents.hint().isEmpty()) {
            found.getChildren().add(wrapped(agents.hint(), "hint"));
        }
        if (agents.mayChange()) {
            found.getChildren().add(named("look-again", link("Look again", model::lookForAgents)));
        }
        group.getToggles()
                .forEach(toggle -> toggle.setSelected(model.chosen.get().equals(toggle.getUserData())));
    }

    private static Node adapterAdvice(AgentLauncher.MissingAdapter agent) {
        return named(
                "install-" + agent.id(),
                column(4, wrapped(FoundAgents.advice(agent), "hint"), new CodeView(agent.installCommand())));
    }

    private Node line(Agents.Choice agent) {
        return line(agent.id(), agent.name(), label(agent.detail(), "hint"));
    }

    private Node line(String id, String name, Node detail) {
        RadioButton choice = named("use-" + id, new RadioButton(name));
        choice.setToggleGroup(group);
        choice.setUserData(id);
        choice.setSelected(id.equals(model.chosen.get()));
        choice.selectedProperty().subscribe((_, selected) -> {
            if (selected) {
                model.chosen.set(id);
            }
        });
        choice.setMinWidth(160);
        Button button = named("test-" + id, button("Test", () -> model.test(id), Styles.SMALL));
        button.setAccessibleText("Test " + name);
        return detail instanceof TextField ? row(8, choice, detail, button) : row(8, choice, detail, spacer(), button);
    }
}
