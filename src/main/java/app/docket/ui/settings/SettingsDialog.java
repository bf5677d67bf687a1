package app.docket.ui.settings;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Failure;
import app.docket.model.Preferences;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.triage.Agents;
import app.docket.ui.common.Action;
import app.docket.ui.common.Names;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import javafx.collections.FXCollections;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;

/** The preferences. */
public final class SettingsDialog {
    private SettingsDialog() {}

    public static void show(Ui ui) {
        Preferences saved = ui.settings().get();
        Action action = new Action();
        ComboBox<Preferences.ThemeChoice> theme =
                named("theme", new ComboBox<>(FXCollections.observableArrayList(Preferences.ThemeChoice.values())));
        theme.setConverter(new Names<>(choice -> switch (choice) {
            case SYSTEM -> "Follow the system";
            case LIGHT -> "Light";
            case DARK -> "Dark";
        }));
        theme.setValue(saved.theme());
        TextField cap = named(
                "cap",
                new TextField(saved.spendCap() == null ? "" : saved.spendCap().toString()));
        cap.setMaxWidth(120);
        AgentList agents = new AgentList(ui);
        Sheet sheet = Sheet.form(
                "Settings",
                new Notice(Notice.Tone.WARNING, ui.settings().problem()),
                row(24, field("Theme", theme, ""), field("Devin's spend cap for a run, in ACUs", cap, "")),
                agents,
                Notice.errorsOf(action));
        sheet.addCancel();
        sheet.addPrimary(
                "Save",
                () -> action.attempt(() -> {
                    String command = agents.command.getText().strip();
                    if (agents.chosen().equals(Agents.CUSTOM) && command.isEmpty()) {
                        throw Failure.badInput("Give the command that starts the custom agent.");
                    } else if (!Secret.redact(command).equals(command)) {
                        throw Failure.badInput(
                                "The command holds a token, and Docket never writes one to disk. Take it out.");
                    }
                    ui.settings()
                            .save(saved.withTheme(theme.getValue())
                                    .withAgent(agents.chosen(), command)
                                    .withSpendCap(RunOrder.parseCap(cap.getText())));
                    sheet.close();
                }));
        sheet.focusOn(theme);
        ui.modals().show(sheet);
    }
}
