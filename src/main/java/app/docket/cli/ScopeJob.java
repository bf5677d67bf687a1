package app.docket.cli;

import app.docket.closing.Closing;
import app.docket.duplicates.DuplicateSearch;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.plans.Advising;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Transcript;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Sees a command's runs through, and reports. */
final class ScopeJob {
    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(5);

    private final Triage triage;
    private final Terminal terminal;
    private final RepoId repo;
    private final Errand.Steps steps;
    private final PlanFiles files;
    private final Errand.Decider decider;
    private final List<Errand> errands = new CopyOnWriteArrayList<>();
    private final Set<IssueKey> leftAlone = ConcurrentHashMap.newKeySet();
    private final Progress progress;
    private final Continuations continuations;
    /** Once set, no further step is taken while the process winds down. */
    private volatile boolean interrupted;

    private int waitedAfter = -1;
    private Function<Run, String> lastStep = _ -> "";

    ScopeJob(ScopeFlags flags, RepoId repo, Errand.Steps steps, PlanFiles files, Errand.Decider decider) {
        this.triage = flags.triage();
        this.terminal = flags.terminal();
        this.repo = repo;
        this.steps = steps;
        this.files = files;
        this.decider = decider;
        this.progress = new Progress(terminal, triage.scheduler());
        this.continuations = new Continuations(triage, repo, flags, files);
        flags.cli().onInterrupt(this::interrupted);
    }

    /** An issue whose session was restored keeps it. */
    void start(IssueKey key, Agent agent, RunOrder order, Errand.Renewal renewal) {
        if (!interrupted) {
            triage.runs().scope(key, agent, order);
            errands.add(new Errand(triage, key, steps, renewal, decider));
        }
    }

    /** Reports a restored run as it is. It counts for nothing in the exit code. */
    void leaveAlone(IssueKey key) {
        leftAlone.add(key);
        errands.add(new Errand(triage, key, Errand.Steps.NONE, Errand.Renewal.NEVER, decider));
    }

    /** A step for each run that has gone as far as it can. It returns what went wrong, or empty. */
    void afterwards(Function<Run, String> step) {
        lastStep = step;
    }

    /** Blocks until every run has gone as far as it can, and returns the exit code. */
    int finish(boolean json) {
        List<Errand> own = own();
        triage.changes()
                .await(
                        () -> {
                            progress.show(own.stream().map(Errand::run).toList());
                            tellOfSearch();
                            files.mend(repo, terminal);
                            return !interrupted
                                    && own.stream()
                                                    .filter(Errand::advance)
                                                    .toList()
                                                    .size()
                                            == own.size();
                        },
                        Duration.ofDays(365));
        progress.show(own.stream().map(Errand::run).toList());
        ArrayNode results = Json.array();
        boolean failed = false;
        for (Errand errand : errands) {
            Run run = errand.run();
            String problem = errand.problem().isEmpty() && !interrupted && !leftAlone.contains(run.issue())
                    ? lastStep.apply(run)
                    : errand.problem();
            failed |= !problem.isEmpty();
            ObjectNode result =
                    Listings.run(triage.runs().reported(run)).put("left_alone", leftAlone.contains(run.issue()));
            result.set("left_out", Json.array(triage.runs().leftOut(run.issue())));
            result.set("outdated", Json.array(triage.runs().outdated(run.issue())));
            result.put("with_copilot", triage.runs().isWithCopilot(run.issue()));
            results.add(problem.isEmpty() ? result : result.put("error", problem));
            if (!json) {
                // An agent can quote a token, and a job's log can be public.
                terminal.print(Secret.redact(RunText.of(
                        run,
                        triage.workspace().issue(run.issue()),
                        triage.get(Advising.class).offer(run.issue()),
                        triage.runs().leftOut(run.issue()),
                        triage.runs().outdated(run.issue()))));
            }
        }
        own.forEach(this::explain);
        Optional.of(triage.get(DuplicateSearch.class).problem(repo))
                .filter(problem -> !problem.isEmpty())
                .ifPresent(terminal::tell);
        if (json) {
            terminal.printJson(Json.withoutSecrets(results));
        }
        if (!files.finish(repo, terminal)
                || failed
                || own.stream().anyMatch(errand -> errand.run().canRetry())) {
            return Cli.FAILURE;
        }
        return own.stream()
                        .anyMatch(errand -> errand.run().state() == RunState.NEEDS_INPUT
                                || errand.run().state() == RunState.READY_TO_PUSH)
                ? Cli.NEEDS_INPUT
                : 0;
    }

    /** Once for each wait. */
    private void tellOfSearch() {
        DuplicateSearch.Progress search = triage.get(DuplicateSearch.class)
                .progress(repo)
                .filter(now -> now.waitLeft().toSeconds() >= 3)
                .orElse(null);
        if (search != null && search.done() != waitedAfter) {
            terminal.tell(search.text() + (waitedAfter < 0 ? " --no-duplicate-search skips this." : ""));
            waitedAfter = search.done();
        }
    }

    private List<Errand> own() {
        return errands.stream()
                .filter(errand -> !leftAlone.contains(errand.run().issue()))
                .toList();
    }

    private void explain(Errand errand) {
        Run run = errand.run();
        String issue = "#" + run.issue().number();
        Errand.Steps left = errand.remaining();
        if (!errand.problem().isEmpty() || run.canRetry()) {
            terminal.tell((issue
                            + (run.state() == RunState.STOPPED ? " was stopped. " : " failed: ")
                            + (errand.problem().isEmpty() ? Transcript.agentText(run.message()) : errand.problem()))
                    .strip());
            if (run.isCapped()) {
                continuations
                        .ofSession(run, left)
                        .ifPresent(
                                command -> terminal.tell("Go on in a new session with: " + command + " --max-acu N"));
            } else if (run.mayBeLive() || !left.followUps().isEmpty()) {
                continuations
                        .ofSession(run, left)
                        .ifPresent(
                                command -> terminal.tell((run.mayBeLive() ? "Its session may still be working. " : "")
                                        + "Continue with: " + command));
            }
        } else if (run.permission() != null || run.state() == RunState.READY_TO_PUSH) {
            terminal.tell(issue + " was not confirmed. Use a terminal to answer, or add --yes.");
        } else if (run.state() == RunState.NEEDS_INPUT) {
            terminal.tell(issue + " needs input. "
                    + continuations
                            .ofSession(run, left)
                            .map(command -> "Answer with: " + command + " --follow-up \"...\"")
                            .orElse("Run the command again with the answer as --context or --follow-up."));
        }
    }

    /** What is on its way gets a moment to arrive, and all the rest goes into the commands that continue the job. */
    private void interrupted() {
        interrupted = true;
        progress.end();
        Closing closing = Closing.ofAll(triage);
        List<Run> queued = closing.stakes().queued();
        triage.runs().stopAll(queued);
        List<String> leftovers = closing.begin(Closing.Choice.LEAVE_RUNS).await(LAST_DELIVERIES);
        List<ContinueCommand> commands = new ArrayList<>(own().stream()
                .flatMap(errand -> continuations.ofSession(errand.run(), errand.remaining()).stream())
                .toList());
        boolean goesOn = !commands.isEmpty();
        commands.addAll(continuations.ofUnstarted(queued, steps));
        terminal.tell("\nInterrupted."
                + (triage.isDemo()
                        ? " The demo's sessions end with it; a real one is continued with --session ID."
                        : "")
                + (goesOn ? " The sessions go on working." : "")
                + (commands.isEmpty() ? "" : " Continue with:"));
        commands.forEach(command -> terminal.tell("  " + command));
        leftovers.forEach(terminal::tell);
        files.finish(repo, terminal);
        if (triage.runs().all().stream()
                .anyMatch(run -> run.state() == RunState.QUEUED && continuations.outlivesCommand(run))) {
            terminal.tell("Another session may have started. Look for the tag \"docket\" among the agent's sessions.");
        }
    }
}
