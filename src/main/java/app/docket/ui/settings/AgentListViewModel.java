package app.docket.ui.settings;

import app.docket.triage.AgentLauncher.MissingAdapter;
import app.docket.triage.Agents;
import java.util.List;

/** What one look at the PATH has to show between Devin and the custom command. */
record AgentListViewModel(List<Agents.Choice> ready, List<MissingAdapter> missingAdapters) {
    /** Blocks, because it asks the login shell. */
    static AgentListViewModel of(Agents agents) {
        return new AgentListViewModel(
                agents.choices().stream()
                        .filter(choice -> !List.of(Agents.DEVIN, Agents.CUSTOM).contains(choice.id()))
                        .toList(),
                agents.missingAdapters());
    }

    static String advice(MissingAdapter agent) {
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
