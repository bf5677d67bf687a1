package app.docket.cli;

import static java.util.stream.Collectors.partitioningBy;

import app.docket.agents.Ability;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Session;
import app.docket.triage.Errand;
import app.docket.triage.Triage;
import java.util.List;
import java.util.Optional;

/** The commands that do what is left of a job, with its playbook and its files. */
record Continuations(Triage triage, RepoId repo, ScopeFlags flags, PlanFiles files) {
    private static final boolean WINDOWS = System.getProperty("os.name", "").startsWith("Windows");

    boolean outlivesCommand(Run run) {
        return triage.runs().agentOf(run.issue()).can(Ability.KEEPS_SESSIONS) && !triage.isDemo();
    }

    Optional<ContinueCommand> ofSession(Run run, Errand.Steps left) {
        Session session = run.session();
        return session == null || !outlivesCommand(run)
                ? Optional.empty()
                : Optional.of(
                        command(List.of(run)).with("--session", session.id()).with(left));
    }

    /**
     * Without {@code --from}, an issue whose plan is in that file would get a new one, and that would be executed unread.
     * With it, an issue that has none there would be refused, so each kind gets its own command.
     */
    List<ContinueCommand> ofUnstarted(List<Run> queued, Errand.Steps steps) {
        return queued.stream()
                .filter(this::outlivesCommand)
                .collect(partitioningBy(run -> files.givesPlanFor(run.issue().number())))
                .entrySet()
                .stream()
                .filter(group -> !group.getValue().isEmpty())
                .map(group -> ofUnstarted(group.getValue(), group.getKey()).with(steps))
                .toList();
    }

    private ContinueCommand ofUnstarted(List<Run> runs, boolean fromFile) {
        Run first = runs.getFirst();
        return command(runs)
                .with("--from", fromFile ? flags.from : null)
                .withIf(flags.again, "--again")
                .with("--agent", triage.runs().agentOf(first.issue()).id())
                .with("--context", first.order().context());
    }

    private ContinueCommand command(List<Run> runs) {
        return new ContinueCommand(
                        triage.workspace().repo(repo).ref().webUrl(),
                        runs.stream().map(run -> run.issue().number()).toList(),
                        WINDOWS)
                .with("--playbook", flags.playbook.path)
                .with("--save", flags.save);
    }
}
