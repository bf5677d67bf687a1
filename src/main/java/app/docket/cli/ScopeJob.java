package app.docket.cli;

import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Session;
import app.docket.model.Texts;
import app.docket.model.Turn;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Publishing;
import app.docket.triage.Transcript;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sees a command's runs through, answers for the user, and reports. */
final class ScopeJob implements Errand.Decider {

    private final Triage triage;
    private final Terminal terminal;
    private final RepoId repo;
    private final CommandToken token;
    private final Errand.Steps steps;
    private final boolean yes;
    private final Map<IssueKey, Errand> errands = new LinkedHashMap<>();
    private final Progress progress;
    /** Once set, no further step is taken while the process winds down. */
    private volatile boolean interrupted;

    ScopeJob(Cli cli, RepoId repo, CommandToken token, Errand.Steps steps, boolean yes) {

        this.triage = cli.triage();
        this.terminal = cli.terminal;
        this.repo = repo;
        this.token = token;
        this.steps = steps;
        this.yes = yes;
        this.progress = new Progress(terminal, triage.scheduler());
        cli.onInterrupt(this::interrupted);
    }

    void start(IssueKey key, Agent agent, RunOrder order) {
        errands.put(key, new Errand(triage, key, steps, triage.runs().find(key).isPresent(), this));
        triage.runs().scope(key, agent, order);
    }

    /** Blocks until every run has gone as far as it can, and returns the exit code. */
    int finish(boolean json) {
        triage.changes()
                .await(
                        () -> {
                            progress.show(triage.runs().all());
                            return !interrupted
                                    && errands.values().stream()
                                                    .filter(Errand::advance)
                                                    .toList()
                                                    .size()
                                            == errands.size();
                        },
                        Duration.ofDays(365));
        progress.show(triage.runs().all());
        ArrayNode results = Json.array();
        for (Errand errand : errands.values()) {
            Run run = errand.run();
            results.add(
                    errand.problem().isEmpty()
                            ? Listings.run(run)
                            : Listings.run(run).put("error", errand.problem()));
            if (!json) {
                terminal.print(RunText.of(run, triage.workspace().issue(run.issue())));
            }
            explain(errand, run);
        }
        if (json) {
            terminal.printJson(results);
        }
        if (errands.values().stream()
                .anyMatch(errand -> !errand.problem().isEmpty() || errand.run().canRetry())) {
            return Cli.FAILURE;
        }
        return errands.values().stream()
                        .anyMatch(errand -> errand.run().state() == RunState.NEEDS_INPUT
                                || errand.run().state() == RunState.READY_TO_PUSH)
                ? Cli.NEEDS_INPUT
                : 0;
    }

    private void explain(Errand errand, Run run) {
        String issue = "#" + run.issue().number();
        if (!errand.problem().isEmpty() || run.state() == RunState.FAILED) {
            terminal.tell(issue + " failed: "
                    + (errand.problem().isEmpty() ? Transcript.agentText(run.message()) : errand.problem()));
        } else if (run.permission() != null || run.state() == RunState.READY_TO_PUSH) {
            terminal.tell(issue + " was not confirmed. Use a terminal to answer, or add --yes.");
        } else if (run.state() == RunState.NEEDS_INPUT) {
            terminal.tell(issue + " needs input. "
                    + continuation(run)
                            .map(command -> "Answer with: " + command + " --follow-up \"...\"")
                            .orElse("Run the command again with the answer as --context or --follow-up."));
        }
    }

    private Optional<String> continuation(Run run) {
        Session session = run.session();
        return session == null || triage.runs().agentOf(run.issue()).isLocal() || triage.isDemo()
                ? Optional.empty()
                : Optional.of(
                        "docket scope " + triage.workspace().repo(repo).ref().webUrl() + " "
                                + run.issue().number() + " --session " + session.id());
    }

    /** A session that is just being created gets a moment to be named. */
    private void interrupted() {
        interrupted = true;
        triage.runs().all().stream()
                .filter(run -> run.state() == RunState.QUEUED && run.turn().delivery() == Turn.Delivery.PENDING)
                .forEach(run -> triage.runs().stop(run.issue()));
        boolean allNamed = triage.changes()
                .await(
                        () -> triage.runs().all().stream().noneMatch(run -> run.state() == RunState.QUEUED),
                        Duration.ofSeconds(3));
        progress.end();
        List<String> commands = triage.runs().all().stream()
                .flatMap(run -> continuation(run).stream())
                .toList();
        terminal.tell(
                triage.isDemo()
                        ? "\nInterrupted. The demo's sessions end with it; a real one is continued with --session ID."
                        : commands.isEmpty()
                                ? "\nInterrupted."
                                : "\nInterrupted. Devin goes on working. Continue with:");
        commands.forEach(command -> terminal.tell("  " + command + (steps.execute() ? " --execute" : "")));
        if (!allNamed) {
            terminal.tell("Devin may have started another session. Look for the tag \"docket\" there.");
        }
    }

    @Override
    public Optional<Permission.Answer> permit(Run run, Permission request) {
        String what = "#" + run.issue().number() + " asks: " + request.title();
        if (yes) {
            terminal.tell(what + " (allowed by --yes)");
            return Optional.of(Permission.Answer.ALLOW_ONCE);
        }
        terminal.tell((what + "\n" + Texts.visible(request.command() + request.diff())).strip());
        return !terminal.canAsk()
                ? Optional.empty()
                : Optional.of(
                        switch (Texts.lower(terminal.ask(
                                "Allow it? y = once, a = all " + request.kindInWords() + " in this run, N = refuse"))) {
                            case "y", "yes" -> Permission.Answer.ALLOW_ONCE;
                            case "a", "all" -> Permission.Answer.ALLOW_FOR_RUN;
                            default -> Permission.Answer.REFUSE;
                        });
    }

    @Override
    public boolean push(Run run, Publishing.Review review) {
        review.diff()
                .files()
                .forEach(file -> terminal.tell(
                        file.change() + " " + file.path() + (yes ? "" : "\n" + Texts.visible(file.hunks()))));
        return yes
                || (terminal.canAsk()
                        && terminal.confirm("Push " + review.diff().size() + " to "
                                + review.draft().branch() + " and open a pull request?"));
    }

    @Override
    public void warn(Run run, String warning) {
        terminal.tell("#" + run.issue().number() + " warning: " + warning);
    }

    @Override
    public @Nullable Secret token() {
        return token.copy();
    }
}
