package app.docket.cli;

import app.docket.agents.Ability;
import app.docket.agents.KeyLogin;
import app.docket.model.Access;
import app.docket.model.BranchName;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.RunOrder;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Errand;
import app.docket.triage.Listings;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import app.docket.triage.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Scopes issues, and takes them as far as the flags say. */
@Command(
        name = "scope",
        description = "Have an agent plan issues, and execute the plans if asked.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExamples:%n",
        footer = {
            "  docket scope acme/shop 12 --context \"Start in totals.ts\"",
            "  docket scope acme/shop#12 --follow-up \"Keep the API\" --execute",
            "  docket scope acme/shop --label bug --max-acu 5 --yes --json",
            "  docket scope acme/shop --session ID --follow-up \"Safari 14\"",
            "  docket scope --demo 88 --execute"
        })
final class ScopeCommand extends Subcommand {
    @Parameters(
            paramLabel = "REPO NUMBER",
            description = "A repository and issue numbers, or issues as owner/name#12 or links.")
    List<String> words = new ArrayList<>();

    @Option(names = "--label", paramLabel = "L", description = "Every cached issue with this label.")
    List<String> labels = new ArrayList<>();

    @Option(names = "--all", description = "All of the newest 100 open issues.")
    boolean all;

    @Option(
            names = "--again",
            description = "With --label or --all: start new sessions even where there are earlier ones.")
    boolean again;

    @Option(
            names = "--revive",
            description = "With --label or --all: also go on with sessions that were stopped or archived, or failed.")
    boolean revive;

    @Option(names = "--context", paramLabel = "TEXT", description = "Additional context for the agent.")
    String context = "";

    @Option(
            names = "--follow-up",
            paramLabel = "TEXT",
            description = "Sent once the turn before has settled. Repeatable.")
    List<String> followUps = new ArrayList<>();

    @Option(names = "--execute", description = "Turn the plan into a pull request.")
    boolean execute;

    @Option(
            names = "--branch",
            paramLabel = "NAME",
            description = "The branch for --execute, in place of the plan's suggestion.")
    @Nullable
    String branch;

    @Option(
            names = "--agent",
            paramLabel = "NAME",
            description = "devin, claude, codex, gemini, opencode, copilot or cursor.")
    @Nullable
    String agentName;

    @Option(names = "--agent-command", paramLabel = "CMD", description = "A command that starts any ACP agent.")
    @Nullable
    String agentCommand;

    @Option(names = "--trust-repo", description = "Let a local agent run the repository's own hooks and MCP servers.")
    boolean trustRepo;

    @Mixin
    SandboxOption sandbox = new SandboxOption();

    @Option(
            names = "--leave-out",
            paramLabel = "PATH",
            description = "Keep a file or folder out of a local agent's commit. Repeatable.")
    List<String> leaveOut = new ArrayList<>();

    @Option(
            names = "--include",
            paramLabel = "PATH",
            description = "Commit a file or folder that Docket would leave out. Repeatable.")
    List<String> include = new ArrayList<>();

    @Option(names = "--session", paramLabel = "ID", description = "Continue this cloud session, by its id or link.")
    @Nullable
    String session;

    @Option(
            names = "--max-acu",
            paramLabel = "N",
            description = "The spend cap of each new cloud session (default: the saved one).")
    @Nullable
    Integer maxAcu;

    @Option(names = "--parallel", paramLabel = "N", description = "How many runs work at once (default 5).")
    int parallel = Runs.DEFAULT_PARALLEL;

    @Option(
            names = {"-y", "--yes"},
            description = "Confirm the bulk spend, a local agent's requests and the push.")
    boolean yes;

    @Option(names = "--json", description = "Print the runs as JSON.")
    boolean json;

    @Override
    public Integer call() {
        Targets targets = Targets.of(words, cli());
        checkUsage(targets);
        sandbox.applyTo(triage(), terminal());
        triage().runs().setParallel(parallel);
        try (CommandToken token = new CommandToken(triage(), terminal(), targets.repo())) {
            Agent agent = agent();
            RunOrder order =
                    new RunOrder(context, session != null ? maxAcu : triage().spendCap(agent, maxAcu), trustRepo);
            if (!triage().preferences().problem().isEmpty()) {
                terminal().tell(triage().preferences().problem());
            }
            agent.login().ifPresent(this::signIn);
            if (execute) {
                token.require("--execute");
            }
            ConnectedRepo repo = token.connect(execute ? Repositories.Mode.ON_DEMAND : Repositories.Mode.LIST);
            checkAccess(repo.repository());
            List<Restoring.Found> earlier = new ArrayList<>();
            List<Integer> numbers = select(repo, targets, agent, earlier);
            triage().repositories().include(repo.id(), numbers, token.copy());
            Errand.Steps steps = new Errand.Steps(followUps, execute, branch, maxAcu);
            EarlierSessions taken = new EarlierSessions(triage().restoring(), earlier, session != null || revive);
            if (session != null) {
                taken.checkCap(steps);
            } else if (isBulk() && !numbers.isEmpty()) {
                taken.leftAlone().forEach(terminal()::tell);
                if (!confirm(new BulkSpend(numbers.size() - earlier.size(), taken.continued(), agent, order, steps))) {
                    return Cli.FAILURE;
                }
            }
            if (agent.can(Ability.WORKS_IN_CHECKOUT) && !numbers.isEmpty()) {
                prepareCheckouts(repo.repository(), token);
            }
            ScopeJob job = new ScopeJob(
                    cli(),
                    repo.id(),
                    steps,
                    new TerminalDecider(terminal(), triage().publishing(), token, yes, leaveOut, include));
            for (int number : numbers) {
                IssueKey key = repo.repository().key(number);
                if (taken.isLeftAlone(key)) {
                    job.leaveAlone(key);
                } else {
                    job.start(key, agent, order, session != null ? Errand.Renewal.AS_ASKED : taken.renewal(key));
                }
            }
            return job.finish(json);
        }
    }

    /** An Enterprise host may want a token even for what it calls public. */
    private void prepareCheckouts(Repository repository, CommandToken token) {
        triage().local()
                .recover()
                .forEach(patch -> terminal().tell("Unpushed work from an earlier run is in " + patch));
        if (repository.isPrivate() || !repository.ref().isGitHubCom()) {
            triage().local().downloadInBackground(repository, token.copy());
        }
    }

    private boolean isBulk() {
        return all || !labels.isEmpty();
    }

    private void checkUsage(Targets targets) {
        refuse(agentName != null && agentCommand != null, "Choose either --agent or --agent-command.");
        refuse(isBulk() && !targets.numbers().isEmpty(), "Name issues, or use --label or --all, but not both.");
        refuse(
                !isBulk() && session == null && targets.numbers().isEmpty(),
                "Name an issue, or use --label, --all or --session.");
        refuse(revive && (again || !isBulk()), "--revive goes with --label or --all, and not with --again.");
        refuse(!execute && !(leaveOut.isEmpty() && include.isEmpty()), "--leave-out and --include go with --execute.");
        var _ = new RunOrder(context, maxAcu);
        refuse(branch != null && !execute, "--branch goes with --execute.");
        refuse(branch != null && (isBulk() || targets.numbers().size() > 1), "--branch is for one issue.");
        refuse(session != null && (isBulk() || targets.numbers().size() > 1), "--session is for one issue.");
        refuse(
                session != null
                        && (agentCommand != null
                                || (agentName != null
                                        && !agentName.equalsIgnoreCase(
                                                triage().agents().hosted().id()))),
                "--session continues a session in the cloud, and a local agent has none.");
        refuse(session != null && !context.isBlank(), "A session takes --follow-up, not --context.");
        followUps.forEach(
                text -> refuse(RunOrder.checkLength(text, "A follow-up").isEmpty(), "A follow-up cannot be empty."));
        if (branch != null) {
            BranchName.check(branch, "");
        }
    }

    private static void refuse(boolean wrong, String message) {
        if (wrong) {
            throw Failure.badInput(message);
        }
    }

    private void checkAccess(Repository repository) {
        Access access = repository.access();
        if (execute && access.isReadOnly()) {
            throw new Failure(Failure.Kind.CANNOT_OPEN_PULLS, access.reason());
        } else if (execute && access.level() == Access.Level.UNVERIFIED) {
            terminal().tell(access.reason());
        }
        if (branch != null) {
            BranchName.check(branch, repository.defaultBranch());
        }
    }

    private Agent agent() {
        if (agentCommand != null) {
            triage().agents().useCommand(agentCommand);
        }
        return triage().agent(
                        agentCommand != null
                                ? Agents.CUSTOM
                                : session != null ? triage().agents().hosted().id() : agentName);
    }

    private void signIn(KeyLogin login) {
        try {
            login.signIn(
                    login.hasKey() ? null : terminal().askSecret(login.wording().keyName()), "");
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.NEEDS_ORGANISATION || !terminal().canAsk()) {
                throw failure;
            }
            login.signIn(null, terminal().ask(failure.getMessage()));
        }
    }

    /** A scheduled job must not pay again for last night's plans, so a bulk run takes up the earlier sessions. */
    private List<Integer> select(ConnectedRepo repo, Targets targets, Agent agent, List<Restoring.Found> earlier) {
        if (session != null) {
            earlier.add(triage().restoring()
                    .find(
                            repo.id(),
                            session,
                            targets.numbers().isEmpty()
                                    ? null
                                    : targets.numbers().getFirst()));
            return List.of(earlier.getFirst().issue().number());
        } else if (!isBulk()) {
            return targets.numbers();
        }
        List<Integer> numbers = Listings.search(triage(), repo, IssueFilter.of("", labels, Set.of())).stream()
                .map(Issue::number)
                .toList();
        if (numbers.isEmpty()) {
            terminal().tell("No open issue matches.");
        } else if (!again && agent.can(Ability.KEEPS_SESSIONS)) {
            triage().restoring().find(repo.id()).stream()
                    .filter(found -> numbers.contains(found.issue().number()))
                    .forEach(earlier::add);
        }
        return numbers;
    }

    private boolean confirm(BulkSpend spend) {
        String plan = spend.sentence();
        if (yes || spend.isNothing()) {
            terminal().tell(plan);
            return true;
        }
        refuse(!terminal().canAsk(), plan + " Add --yes to confirm.");
        return terminal().confirm(plan + " Go on?");
    }
}
