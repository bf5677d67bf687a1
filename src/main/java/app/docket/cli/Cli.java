package app.docket.cli;

import static java.util.Objects.requireNonNull;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.queues.QueueLink;
import app.docket.triage.Lazy;
import app.docket.triage.Resources;
import app.docket.triage.Triage;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The {@code docket} command: parses, runs, and turns the outcome into an exit code. */
@Command(
        name = "docket",
        versionProvider = Cli.Version.class,
        subcommands = {
            IssuesCommand.class,
            ScopeCommand.class,
            PlaybookCommand.class,
            ApplyCommand.class,
            DuplicatesCommand.class,
            ImportCommand.class,
            PullCommand.class,
            DigestCommand.class,
            DoctorCommand.class,
            McpCommand.class
        },
        description = "Triage GitHub issues with a coding agent. Without a command, Docket opens its window.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket --demo",
            "  docket issues acme/shop --label bug",
            "  docket scope acme/shop#12 --follow-up \"Keep the API\" --execute",
            "",
            "Tokens come from GH_TOKEN or GITHUB_TOKEN, gh, or a prompt; the Devin key from",
            "DEVIN_API_KEY. No flag takes either.",
            "",
            "Exit codes: 0 success, 1 failure, 2 wrong usage, 3 a run needs input."
        })
public final class Cli implements Callable<Integer> {
    static final int FAILURE = 1;
    static final int USAGE = 2;
    static final int NEEDS_INPUT = 3;

    final Host host;
    final Terminal terminal;

    @Option(
            names = "--demo",
            scope = ScopeType.INHERIT,
            description = "Use a simulated GitHub and Devin. Needs no key and no network.")
    boolean demo;

    @Option(
            names = "--verbose",
            scope = ScopeType.INHERIT,
            description = "Log requests, transitions and errors to stderr, without secrets or issue text.")
    void verbose(boolean wanted) {
        if (wanted) {
            terminal.tell(Diagnostics.system(Resources.version()));
            Diagnostics.echoTo(terminal::tell);
        }
    }

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Parameters(arity = "0..1", paramLabel = "REPO", description = "Open the connect dialog with this repository.")
    String repo = "";

    @Mixin
    WindowOptions window = new WindowOptions();

    private final Lazy<Triage> triage;
    private volatile Runnable onInterrupt = () -> {};
    private boolean finished;

    private Cli(Host host) {
        this.host = host;
        this.terminal = new Terminal(host.environment());
        this.triage = new Lazy<>(this::start);
    }

    public static int run(String[] args, Host host) {
        Cli cli = new Cli(host);
        CommandLine line = new CommandLine(cli)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(cli.terminal.out)
                .setErr(cli.terminal.err)
                .setParameterExceptionHandler(
                        (wrong, _) -> cli.usage(String.valueOf(wrong.getMessage()), wrong.getCommandLine()))
                .setExecutionExceptionHandler((thrown, command, _) -> cli.failed(Diagnostics.failure(thrown), command));
        // Java has already replaced what the locale could not decode, and the agent would get the damaged text.
        int code = Arrays.stream(args).anyMatch(arg -> arg.contains("\ufffd"))
                ? cli.usage("An argument has characters that this locale cannot read. Set LC_ALL=C.UTF-8.", line)
                : line.execute(args);
        cli.onInterrupt = () -> {};
        cli.finish();
        return code;
    }

    private int usage(String message, CommandLine command) {
        // An unknown option's value may be a token.
        terminal.tell(message.replaceFirst("(?s)^(Unknown option)s?: '(-[\\w-]*).*", "$1: $2"));
        terminal.tell("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return USAGE;
    }

    private int failed(Failure failure, CommandLine command) {
        if (failure.kind() == Failure.Kind.BAD_INPUT) {
            return usage(failure.getMessage(), command);
        }
        terminal.tell(failure.getMessage() + (failure.getCause() == null ? "" : " Run it with --verbose for details."));
        return FAILURE;
    }

    private Triage start() {
        Triage started = demo ? host.demo().get() : host.live().get();
        if (demo) {
            terminal.tell("Demo: GitHub and Devin are simulated, and everything in acme/shop is invented.");
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            onInterrupt.run();
            finish();
        }));
        return started;
    }

    private synchronized void finish() {
        if (!finished) {
            finished = true;
            triage.ifMade(used -> {
                used.close();
                used.local()
                        .keptPatches()
                        .forEach(patch -> terminal.tell("Work that was not pushed is saved as " + patch));
            });
        }
    }

    Triage triage() {
        return triage.get();
    }

    void onInterrupt(Runnable action) {
        onInterrupt = action;
    }

    /** The demo needs no name. */
    RepoRef repo(@Nullable String typed) {
        if (typed == null && !demo) {
            throw Failure.badInput("Name a repository, such as owner/name, or add --demo.");
        }
        return typed == null ? requireNonNull(triage().demoRepo()) : triage().parseRepo(typed);
    }

    @Override
    public Integer call() {
        if (!repo.isEmpty() && !repo.contains("/")) {
            throw Failure.badInput("That is neither a command nor a repository such as owner/name.");
        } else if (!repo.isEmpty()) {
            // The parsed form has lost any password that the pasted one had.
            repo = QueueLink.cleaned(repo);
        }
        window.open(host, demo, repo);
        return 0;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Docket " + Resources.version()};
        }
    }
}
