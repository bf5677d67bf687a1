package app.docket.cli;

import app.docket.agents.KeyLogin;
import app.docket.model.Failure;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Triage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose an agent. */
final class AgentOptions {
    @Option(
            names = "--agent",
            paramLabel = "NAME",
            description = "devin, claude, codex, gemini, opencode, copilot or cursor.")
    @Nullable
    String name;

    @Option(names = "--agent-command", paramLabel = "CMD", description = "A command that starts any ACP agent.")
    @Nullable
    String command;

    boolean isGiven() {
        return name != null || command != null;
    }

    /** The one that was named, else the saved one. */
    Agent chosen(Triage triage) {
        if (name != null && command != null) {
            throw Failure.badInput("Choose either --agent or --agent-command.");
        } else if (command != null) {
            triage.agents().useCommand(command);
        }
        return triage.agent(command != null ? Agents.CUSTOM : name);
    }

    Agent signedIn(Triage triage, Terminal terminal) {
        Agent agent = chosen(triage);
        agent.login().ifPresent(login -> signIn(login, terminal));
        return agent;
    }

    static void signIn(KeyLogin login, Terminal terminal) {
        try {
            login.signIn(
                    login.hasKey() ? null : terminal.askSecret(login.wording().keyName()), "");
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.NEEDS_ORGANISATION || !terminal.canAsk()) {
                throw failure;
            }
            login.signIn(null, terminal.ask(failure.getMessage()));
        }
    }
}
