package app.docket.ui.run;

import app.docket.model.RepoId;
import app.docket.triage.Agent;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import app.docket.ui.common.Ui;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Makes sure that an agent can start, for a view that has no view-model to do so. See {@link AgentGateViewModel}. */
public final class AgentGate {
    private AgentGate() {}
    /** Other failures show through the action. */
    public static void whenReady(Ui ui, RepoId repo, Supplier<Agent> finder, Action action, Consumer<Agent> then) {
        ViewModels.of(ui).agentGate().whenReady(repo, finder, action, then);
    }
}
