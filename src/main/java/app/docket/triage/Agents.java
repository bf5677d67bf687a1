package app.docket.triage;

import static java.util.Objects.requireNonNullElse;

import app.docket.agents.Ability;
import app.docket.model.Secret;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The agents that a run can use. Looking for local ones asks the login shell, so these methods may block. */
public final class Agents {
    public static final String DEVIN = "devin";
    public static final String CUSTOM = "custom";

    private final Supplier<? extends Agent> devin;
    private final LocalAgents local;
    private final Supplier<String> savedCommand;
    private volatile @Nullable String commandForThisProcess;

    /** An agent as a list shows it, and what it will be able to do. */
    public record Choice(String id, String name, String detail, Set<Ability> abilities) {
        public Choice(String id, String name, String detail) {
            this(id, name, detail, id.equals(DEVIN) ? Ability.OF_A_SERVICE : Ability.OF_A_PROCESS);
        }

        public boolean isLocal() {
            return can(Ability.WORKS_IN_CHECKOUT);
        }

        public boolean can(Ability ability) {
            return abilities.contains(ability);
        }
    }

    public Agents(Supplier<? extends Agent> devin, LocalAgents local, Supplier<String> savedCommand) {
        this.devin = devin;
        this.local = local;
        this.savedCommand = savedCommand;
    }

    public static Choice devinChoice() {
        return new Choice(DEVIN, "Devin", "Runs in Devin's cloud, with an API key");
    }

    /** The agent whose sessions run in a cloud. Unlike the other methods, this never blocks. */
    public Choice hosted() {
        return devinChoice();
    }

    /** Devin, the agents on the PATH, and the custom command if there is one. */
    public List<Choice> choices() {
        List<Choice> choices = new ArrayList<>(List.of(devinChoice()));
        local.launcher()
                .installed()
                .forEach(spec -> choices.add(new Choice(spec.id(), spec.name(), String.join(" ", spec.command()))));
        if (!customCommand().isBlank()) {
            choices.add(new Choice(CUSTOM, "Custom command", Secret.redact(customCommand())));
        }
        return choices;
    }

    /** The agents that one command would make usable. */
    public List<AgentLauncher.MissingAdapter> missingAdapters() {
        return local.launcher().missingAdapters();
    }

    /** Overrides the saved custom command, without saving it. */
    public void useCommand(String commandLine) {
        commandForThisProcess = commandLine;
    }

    public Agent get(String id) {
        String name = Texts.lower(id.strip());
        return name.equals(DEVIN) ? devin.get() : local.agent(spec(name, customCommand()));
    }

    /** Tries the agent without spending anything, and says what was found. */
    public String test(String id, String customCommand) {
        if (id.equals(DEVIN)) {
            devin.get().checkReady();
            return "Devin accepts the key.";
        }
        return local.test(spec(id, customCommand));
    }

    private AgentLauncher.Spec spec(String id, String customCommand) {
        return id.equals(CUSTOM)
                ? local.launcher().custom(customCommand)
                : local.launcher().known(id);
    }

    private String customCommand() {
        return requireNonNullElse(commandForThisProcess, savedCommand.get());
    }
}
