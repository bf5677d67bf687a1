package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.system.Programs;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import app.docket.triage.Lazy;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and starts local agents. */
public final class AcpAgents implements AgentLauncher {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\\\ |[^\\s\"'])++");
    private static final int MAX_COMMAND = 2_000;

    private record Known(String id, String name, String command, String login, String install) {}

    private static final List<Known> KNOWN = List.of(
            new Known(
                    "claude",
                    "Claude Code",
                    "claude-agent-acp",
                    "claude /login",
                    "npm install -g @agentclientprotocol/claude-agent-acp"),
            new Known("codex", "Codex", "codex-acp", "codex login", "npm install -g @agentclientprotocol/codex-acp"),
            new Known("gemini", "Gemini CLI", "gemini --acp", "gemini", "npm install -g @google/gemini-cli"),
            new Known("opencode", "OpenCode", "opencode acp", "opencode auth login", "npm install -g opencode-ai"),
            new Known("copilot", "Copilot", "copilot --acp --stdio", "copilot login", "npm install -g @github/copilot"),
            new Known("cursor", "Cursor", "cursor-agent acp", "cursor-agent login", "Cursor's command-line installer"));

    private final Lazy<Map<String, String>> environment;

    public AcpAgents(Map<String, String> own) {
        this.environment = new Lazy<>(() -> AgentEnvironment.of(own));
    }

    @Override
    public List<Spec> installed() {
        return KNOWN.stream().flatMap(known -> spec(known).stream()).toList();
    }

    @Override
    public Spec known(String id) {
        Known known = KNOWN.stream()
                .filter(each -> each.id().equals(id) || each.name().equalsIgnoreCase(id.replace('-', ' ')))
                .findFirst()
                .orElseThrow(() -> Failure.badInput("Docket knows no agent of that name. Choose devin, "
                        + KNOWN.stream().map(Known::id).collect(joining(", ")) + " or custom."));
        return spec(known)
                .orElseThrow(() -> new Failure(
                        Failure.Kind.NOT_FOUND,
                        known.name() + " was not found: "
                                + split(known.command()).getFirst() + " is not on the PATH. Install it with: "
                                + known.install()));
    }

    private Optional<Spec> spec(Known known) {
        return resolve(split(known.command()))
                .map(command -> new Spec(known.id(), known.name(), command, known.login()));
    }

    @Override
    public Spec custom(String commandLine) {
        List<String> words = new ArrayList<>(split(commandLine));
        String home = environment.get().getOrDefault("HOME", System.getProperty("user.home", "~"));
        words.replaceAll(word -> word.startsWith("~/") ? home + word.substring(1) : word);
        if (words.getFirst().matches("\\w+=.*")) {
            words.addFirst("env");
        }
        String program = Secret.redact(words.getFirst());
        List<String> command = resolve(words)
                .orElseThrow(
                        () -> new Failure(
                                Failure.Kind.NOT_FOUND,
                                program
                                        + " was not found, or cannot be run. Check the name, and put quotes around a path with spaces."));
        Optional<Known> same = KNOWN.stream()
                .filter(known -> new File(program)
                        .getName()
                        .equals(split(known.command()).getFirst()))
                .findFirst();
        return new Spec(
                Agents.CUSTOM,
                same.map(Known::name).orElse("The custom agent"),
                command,
                same.map(Known::login).orElse(""));
    }

    private Optional<List<String>> resolve(List<String> words) {
        return Programs.find(words.getFirst(), environment.get())
                .map(program -> Stream.concat(
                                Stream.of(program.toString()), words.stream().skip(1))
                        .toList());
    }

    /** Splits as a shell would, but runs no shell. A backslash is special only before a space, for the sake of Windows paths. */
    static List<String> split(String commandLine) {
        String line = commandLine.replace('\u00a0', ' ').strip().replaceAll("[“”]", "\"");
        if (line.isEmpty() || line.length() > MAX_COMMAND) {
            throw Failure.badInput("Give the command that starts the agent in ACP mode, in at most 2,000 characters.");
        } else if (!WORD.matcher(line).replaceAll("").isBlank()) {
            throw Failure.badInput("A quote in the command is not closed.");
        }
        return WORD.matcher(line)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'|\\\\( )", "$1$2$3"))
                .toList();
    }

    @Override
    public Running launch(Spec spec, Path folder, Listener listener) {
        return new AcpClient(spec, folder, environment.get(), listener);
    }
}
