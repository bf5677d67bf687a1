package app.docket.ui.settings;

import app.docket.triage.LocalAgents;
import app.docket.ui.common.Action;
import app.docket.ui.common.Settings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;

/** The choice to run local agents in the sandbox, and what the user should know about it on this machine. */
public final class SandboxViewModel {
    private static final String LIMITS =
            "It hides your home folder and other services' keys, and lets the agent write only to its checkout and its own"
                    + " state. It does not limit the network.";

    final BooleanProperty on;

    private final LocalAgents local;
    private final Settings settings;
    private final boolean isPublic;
    private final Action trial;
    private final ReadOnlyStringWrapper hint = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper warning = new ReadOnlyStringWrapper("");

    /** It is urged when an agent is about to read a public repository's issues. */
    public SandboxViewModel(LocalAgents local, Settings settings, boolean isPublic, Action trial) {
        this.local = local;
        this.settings = settings;
        this.isPublic = isPublic;
        this.trial = trial;
        on = new SimpleBooleanProperty(settings.get().sandbox());
        on.subscribe(this::describe);
        trial.error().subscribe(_ -> describe());
    }

    /** For a form that has no Save of its own. */
    void saveEachChange() {
        on.subscribe((_, now) -> settings.change(saved -> saved.withSandbox(now)));
    }

    /** In the background, because it starts a process. */
    void tryIt() {
        trial.run(local::trySandbox, _ -> {});
    }

    ReadOnlyStringProperty hint() {
        return hint.getReadOnlyProperty();
    }

    ReadOnlyStringProperty warning() {
        return warning.getReadOnlyProperty();
    }

    private void describe() {
        String problem = trial.error().get();
        String exposed = "Without it, an agent has your rights, and can read your SSH keys and logins.";
        if (!problem.isEmpty()) {
            hint.set(on.get() ? "" : problem + " " + exposed);
            warning.set(on.get() ? problem + " No local agent will start while this is ticked." : "");
        } else if (on.get()) {
            hint.set(LIMITS);
            warning.set("");
        } else {
            hint.set(isPublic ? "" : "Recommended for public repositories. " + exposed);
            warning.set(isPublic ? "Recommended: anybody can write this public repository's issues. " + exposed : "");
        }
    }
}
