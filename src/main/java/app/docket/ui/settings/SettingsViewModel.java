package app.docket.ui.settings;

import app.docket.model.Failure;
import app.docket.model.Preferences;
import app.docket.model.RunOrder;
import app.docket.model.Secret;
import app.docket.ui.common.Action;
import app.docket.ui.common.Settings;
import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The preferences as they are being edited. Nothing takes effect until all of it can be saved. */
public final class SettingsViewModel {
    final ObjectProperty<Preferences.ThemeChoice> theme;
    final StringProperty cap;
    final AgentListViewModel agents;
    final SandboxViewModel sandbox;
    final Action action;
    private final Settings settings;
    private final Preferences saved;

    public SettingsViewModel(Settings settings, AgentListViewModel agents, SandboxViewModel sandbox, Action action) {
        this.sandbox = sandbox;
        this.settings = settings;
        this.agents = agents;
        this.action = action;
        saved = settings.get();
        theme = new SimpleObjectProperty<>(saved.theme());
        cap = new SimpleStringProperty(Objects.toString(saved.spendCap(), ""));
    }

    static String name(Preferences.ThemeChoice theme) {
        return switch (theme) {
            case SYSTEM -> "Follow the system";
            case LIGHT -> "Light";
            case DARK -> "Dark";
        };
    }
    /** What in the preferences file could not be used, or empty. */
    String problem() {
        return settings.problem();
    }

    String capCaption() {
        return agents.hosted().name() + "'s spend cap for a run, in ACUs";
    }
    /** Says whether it saved. Otherwise the action's error says what to put right. */
    boolean save() {
        return action.attempt(() -> {
            String command = agents.command.get().strip();
            if (agents.chosen.get().equals(AgentListViewModel.CUSTOM) && command.isEmpty()) {
                throw Failure.badInput("Give the command that starts the custom agent.");
            } else if (!Secret.redact(command).equals(command)) {
                throw Failure.badInput("The command holds a token, and Docket never writes one to disk. Take it out.");
            }
            settings.save(saved.withTheme(theme.get())
                    .withAgent(agents.chosen.get(), command)
                    .withSandbox(sandbox.on.get())
                    .withSpendCap(RunOrder.parseCap(cap.get())));
        });
    }
}
