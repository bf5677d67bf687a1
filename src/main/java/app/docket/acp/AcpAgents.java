package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.system.Bubblewrap;
import app.docket.system.Programs;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import app.docket.triage.Lazy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds and starts local agents. */
public final class AcpAgents implements AgentLauncher {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\\\ |[^\\s\"'])++");
    /** The words that may come before a package or a script. */
    private static final Pattern RUNNER = Pattern.compile("(?:.*[/\\\\])?(?:npx|bunx|pnpm|yarn|dlx|node|bun)|-y|--yes");

    private static final int MAX_COMMAND = 2_000;

    private final Map<String, String> own;
    private final Lazy<Map<String, String>> environment;
    private final Lazy<Bubblewrap> bubblewrap;
    private final BooleanSupplier prefersSandbox;
    private volatile boolean requiresSandbox;

    public AcpAgents(Map<String, String> own) {
        this(own, () -> false);
    }

    /** The preference for the sandbox is asked for each time that a process starts. */
    public AcpAgents(Map<String, String> own, BooleanSupplier prefersSandbox) {
        this.own = own;
        this.environment = new Lazy<>(() -> AgentEnvironment.of(own));
        this.bubblewrap = new Lazy<>(() -> Bubblewrap.find(environment.get()));
        this.prefersSandbox = prefersSandbox;
    }

    @Override
    public List<Spec> installed() {
        return Stream.of(KnownAgent.values())
                .flatMap(known -> spec(known).stream())
                .toList();
    }

    @Override
    public List<MissingAdapter> missingAdapters() {
        return Stream.of(KnownAgent.values())
                .filter(this::lacksOnlyItsAdapter)
                .map(known -> new MissingAdapter(known.id(), known.title, known.install()))
                .toList();
    }

    private boolean lacksOnlyItsAdapter(KnownAgent known) {
        return known.needsAdapter()
                && spec(known).isEmpty()
                && Programs.find(known.id(), environment.get()).isPresent();
    }

    @Override
    public Spec known(String id) {
        KnownAgent known = Stream.of(KnownAgent.values())
                .filter(each -> each.id().equals(id) || each.title.equalsIgnoreCase(id.replace('-', ' ')))
                .findFirst()
                .orElseThrow(() -> Failure.badInput("Docket knows no agent of that name. Choose devin, "
                        + Stream.of(KnownAgent.values()).map(KnownAgent::id).collect(joining(", ")) + " or custom."));
        return spec(known)
                .orElseThrow(() -> new Failure(
                        Failure.Kind.NOT_FOUND,
                        known.title + (lacksOnlyItsAdapter(known) ? " needs its adapter: " : " was not found: ")
                                + known.program() + " is not on the PATH. Install it with: " + known.install()));
    }

    private Optional<Spec> spec(KnownAgent known) {
        return resolve(known.command())
                .map(command -> new Spec(known.id(), known.title, command, known.login(known.program())));
    }

    @Override
    public String hideKeys(String text) {
        return AgentEnvironment.hideKeys(environment.get(), text);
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
        List<String> start = words.stream()
                .dropWhile(word -> word.matches("(?s)env|\\w+=.*"))
                .toList();
        int at = (int) start.stream().takeWhile(RUNNER.asMatchPredicate()).count();
        Optional<KnownAgent> same = start.stream().skip(at).findFirst().flatMap(KnownAgent::startedBy);
        String loginProgram = words.stream()
                .limit(words.size() - start.size() + at + 1L)
                .filter(word -> !word.matches("(?is)\\w*(?:key|token|secret|pass)\\w*=.*"))
                .map(ToolInput::quoted)
                .collect(joining(" "));
        return new Spec(
                Agents.CUSTOM,
                same.map(known -> known.title).orElse("The custom agent"),
                command,
                same.map(known -> known.login(Secret.redact(loginProgram))).orElse(""));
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
        return launch(spec, folder, false, listener);
    }

    @Override
    public Running launch(Spec spec, Path folder, boolean trustsRepository, Listener listener) {
        return launch(spec, folder, List.of(), trustsRepository, listener);
    }

    @Override
    public Running launch(Spec spec, Path folder, List<Path> borrowed, boolean trustsRepository, Listener listener) {
        Map<String, String> variables = Switches.environment(environment.get(), trustsRepository);
        AgentProcess.Start start = sandbox()
                .map(found -> new AgentSandbox(found, spec, own).confine(spec.command(), folder, borrowed, variables))
                .orElseGet(() -> new AgentProcess.Start(spec.command(), variables, true));
        return new AcpClient(spec, folder, start, trustsRepository, listener);
    }

    @Override
    public String trySandbox() {
        var _ = bubblewrap.get();
        return "bubblewrap works.";
    }

    @Override
    public void requireSandbox() {
        requiresSandbox = true;
        checkSandbox();
    }

    @Override
    public void checkSandbox() {
        var _ = sandbox();
    }

    private Optional<Bubblewrap> sandbox() {
        try {
            return requiresSandbox || prefersSandbox.getAsBoolean() ? Optional.of(bubblewrap.get()) : Optional.empty();
        } catch (Failure none) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    none.getMessage() + " No agent was started. To run one with your rights, "
                            + (requiresSandbox ? "leave out --sandbox." : "turn the sandbox off in Settings."));
        }
    }
}
