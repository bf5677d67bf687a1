package app.docket.ui.settings;

import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import java.util.List;

/** What one look at the PATH has to show between the hosted agent and the custom command. */
record FoundAgents(List<Agents.Choice> ready, List<AgentLauncher.MissingAdapter> missingAdapters) {
    static String advice(AgentLauncher.MissingAdapter agent) {
        return agent.name() + " is installed, but Docket needs its adapter. Run this in a terminal:";
    }
    /** Empty when something was found. */
    String hint() {
        return ready.isEmpty() && missingAdapters.isEmpty()
                ? "No local agent is on your PATH. Docket looks for Claude Code, Codex, Gemini CLI, OpenCode, Copilot and Cursor."
                : "";
    }
    /** Whether the user has been given a reason to install something. */
    boolean mayChange() {
        return ready.isEmpty() || !missingAdapters.isEmpty();
    }
}
