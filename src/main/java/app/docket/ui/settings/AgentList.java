package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.*;

import app.docket.triage.Agents;
import app.docket.ui.common.Action;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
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
        new Action().run(() -> ui.triage().agents().choices(), choices -> {
            found.getChildren()
                    .setAll(choices.stream()
                            .filter(choice -> choice.isLocal() && !choice.id().equals(Agents.CUSTOM))
                            .map(choice -> line(choice.id(), choice.name(), label(choice.detail(), "hint")))
                            .toList());
            if (found.getChildren().isEmpty()) {
                found.getChildren()
                        .add(wrapped(
                                "No local agent is on your PATH. Docket looks for claude-agent-acp, codex-acp, gemini, opencode, copilot and cursor-agent.",
                                "hint"));
            }
        });
        whileShowing(this, () -> test::cancel);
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
