package app.docket.cli;

import app.docket.agents.Ability;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.Agent;
import app.docket.triage.AgentLauncher;
import app.docket.triage.Agents;
import app.docket.triage.Json;
import app.docket.triage.PreferenceStore;
import app.docket.triage.Repositories;
import app.docket.triage.Resources;
import app.docket.triage.TokenSource;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Says what is set up and what is missing. Only something that is set up and broken is a failure. */
@Command(
        name = "doctor",
        description = "Say what is set up and what is missing. Spends nothing.",
        footerHeading = "%nExamples:%n",
        footer = {"  docket doctor", "  docket doctor acme/shop --json"})
final class DoctorCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "REPO", description = "Also check the token against this repository.")
    @Nullable
    String repo;

    @Option(names = "--json", description = "Print the checks as JSON.")
    boolean json;

    private final ArrayNode checks = Json.array();

    @Override
    public Integer call() {
        RepoRef ref = cli().repo(repo == null ? "owner/name" : repo);
        check(
                "Docket",
                () -> Optional.of(
                        Resources.version() + " on Java " + Runtime.version().feature()),
                "");
        check("Window", this::display, "DISPLAY is not set. The commands work without it.");
        checkApp();
        check(
                "GitHub token",
                () -> token(ref),
                TokenSource.advice(ref) + " Public repositories can be read without one.");
        if (repo != null) {
            check("Repository", () -> repository(ref), "");
        }
        Agent hosted = triage().agents().get(triage().agents().hosted().id());
        check(
                hosted.name(),
                () -> triage().restoring().canLook()
                        ? Optional.of(triage().agents().test(hosted.id(), ""))
                        : Optional.empty(),
                "Set " + hosted.login().orElseThrow().wording().variable() + " to use " + hosted.name() + ".");
        List<AgentLauncher.MissingAdapter> adapters = triage().agents().missingAdapters();
        check(
                "Local agents",
                () -> triage().agents().choices().stream()
                        .filter(choice -> choice.can(Ability.WORKS_IN_CHECKOUT))
                        .map(Agents.Choice::name)
                        .reduce((a, b) -> a + ", " + b),
                adapters.isEmpty()
                        ? "None is on the PATH: claude-agent-acp, codex-acp, gemini, opencode, copilot, cursor-agent."
                        : "None is ready yet: only an adapter is missing.");
        adapters.forEach(agent -> check(
                agent.name(), Optional::empty, "Found, but it needs its adapter. Run: " + agent.installCommand()));
        checkSandbox();
        check("Preferences", this::preferences, "");
        if (json) {
            terminal().printJson(checks);
        } else {
            checks.forEach(check -> terminal()
                    .print(String.format(
                            "%-8s %-13s %s",
                            Json.text(check, "status"), Json.text(check, "name"), Json.text(check, "detail"))));
        }
        return checks.findValuesAsText("status").contains("broken") ? Cli.FAILURE : 0;
    }

    private void check(String name, Supplier<Optional<String>> probe, String ifMissing) {
        ObjectNode check = checks.addObject().put("name", name);
        try {
            Optional<String> found = probe.get();
            check.put("status", found.isPresent() ? "ok" : "missing").put("detail", found.orElse(ifMissing));
        } catch (Failure failure) {
            check.put("status", "broken").put("detail", failure.getMessage());
        }
    }

    /** One that cannot start is a fault only when the preferences ask for it. */
    private void checkSandbox() {
        boolean on = triage().preferences().current().sandbox();
        check(
                "Sandbox",
                () -> Optional.of(triage().local().trySandbox()
                        + (on ? " Local agents run in it." : " Turn it on in Settings, or with --sandbox.")),
                "");
        if (!on && Json.text(latest(), "status").equals("broken")) {
            latest().put("status", "missing");
        }
    }

    private ObjectNode latest() {
        return (ObjectNode) checks.get(checks.size() - 1);
    }

    private Optional<String> display() {
        if (!System.getProperty("os.name", "").startsWith("Linux")) {
            return Optional.of("This system has a desktop.");
        }
        return Optional.of(cli().host.environment().getOrDefault("DISPLAY", ""))
                .filter(display -> !display.isBlank())
                .map(display -> "Display " + display);
    }

    /** Most people have no App, so it is listed only when a variable names one. */
    private void checkApp() {
        check("GitHub App", triage().tokens()::checkApp, "");
        if (Json.text(latest(), "status").equals("missing")) {
            checks.remove(checks.size() - 1);
        }
    }

    private Optional<String> token(RepoRef ref) {
        boolean minted = triage().tokens().sourcesFor(ref).stream()
                .limit(1)
                .anyMatch(source -> source.name().equals(TokenSource.APP));
        if (minted && repo == null) {
            return Optional.of("The App mints one for each action. Name a repository to try it.");
        }
        try (Secret token = triage().tokens().firstToken(ref)) {
            return token == null
                    ? Optional.empty()
                    : Optional.of((minted ? "Minted by the App on " : "Found for ")
                            + ref.host()
                            + (repo == null ? ". Name a repository to try it." : "."));
        }
    }

    private Optional<String> repository(RepoRef ref) {
        ConnectedRepo connected =
                triage().repositories().connect(ref, triage().tokens().firstToken(ref), Repositories.Mode.ON_DEMAND);
        return Optional.of(connected.ref().fullName() + ", " + connected.countText() + ". "
                + connected.repository().access().reason());
    }

    private Optional<String> preferences() {
        PreferenceStore store = triage().preferences();
        if (!store.problem().isEmpty()) {
            throw Failure.badInput(store.problem());
        }
        return Optional.of("Agent " + store.current().agent() + ", spend cap "
                + (store.current().spendCap() == null ? "none" : store.current().spendCap() + " ACUs"));
    }
}
