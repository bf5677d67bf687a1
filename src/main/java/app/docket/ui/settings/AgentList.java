package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.*;

import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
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
final class AgentList extends VBox {
    final TextField command = named("agent-command", new TextField());

    private final Ui ui;
    private final ToggleGroup group = new ToggleGroup();
    private final VBox found = column(6, label("Looking for local agents…", "muted"));
    private final Action test = new Action();
    private final Notice success = named("test-result", new Notice(Notice.Tone.SUCCESS, ""));
    private final String saved;

    AgentList(Ui ui) {
        super(6);
        this.ui = ui;
        saved = ui.settings().get().agent();
        command.setText(ui.settings().get().agentCommand());
        command.setPromptText("my-agent --acp");
        command.setAccessibleText("Custom agent command");
        getChildren()
                .addAll(
                        label("Default agent", "caption"),
                        line(Agents.DEVIN, "Devin", label(Agents.devinChoice().detail(), "hint")),
                        found,
                        line(Agents.CUSTOM, "Custom command", grow(command)),
                        shownWhen(
                                test.busy(),
                                row(8, styled(new ProgressIndicator(), "spinner"), label("Testing…", "muted"))),
                        success,
                        Notice.errorsOf(test),
                        wrapped("A local agent runs with your rights, and its read-only mode is no sandbox.", "hint"));
        lookForAgents();
        whileShowing(this, () -> test::cancel);
    }

    private void lookForAgents() {
        new Action().run(() -> AgentListViewModel.of(ui.triage().agents()), model -> {
            String selected = chosen();
            group.getToggles().removeIf(toggle -> isInside((Node) toggle, found));
            found.getChildren().clear();
            model.ready()
                    .forEach(choice ->
                            found.getChildren().add(line(choice.id(), choice.name(), label(choice.detail(), "hint"))));
            model.missingAdapters().forEach(agent -> found.getChildren().add(adapterAdvice(agent)));
            if (!model.hint().isEmpty()) {
                found.getChildren().add(wrapped(model.hint(), "hint"));
            }
            if (model.mayChange()) {
                found.getChildren().add(named("look-again", link("Look again", this::lookForAgents)));
            }
            group.getToggles().forEach(toggle -> toggle.setSelected(selected.equals(toggle.getUserData())));
        });
    }

    private static Node adapterAdvice(AgentLauncher.MissingAdapter agent) {
        return named(
                "install-" + agent.id(),
                column(4, wrapped(AgentListViewModel.advice(agent), "hint"), new CodeView(agent.installCommand())));
    }

    String chosen() {
        return group.getSelectedToggle() == null
                ? saved
                : (String) group.getSelectedToggle().getUserData();
    }

    private Node line(String id, String name, Node detail) {
        RadioButton choice = named("use-" + id, new RadioButton(name));
        choice.setToggleGroup(group);
        choice.setUserData(id);
        choice.setSelected(id.equals(saved));
        choice.setMinWidth(160);
        Button button = named("test-" + id, button("Test", () -> test(id), Styles.SMALL));
        button.setAccessibleText("Test " + name);
        return detail instanceof TextField ? row(8, choice, detail, button) : row(8, choice, detail, spacer(), button);
    }

    private void test(String id) {
        String typed = command.getText();
        success.setMessage("");
        test.cancel();
        test.run(() -> ui.triage().agents().test(id, typed), success::setMessage);
    }
}
