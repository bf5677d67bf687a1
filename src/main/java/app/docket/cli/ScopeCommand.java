package app.docket.cli;

import app.docket.agents.Ability;
import app.docket.copilot.HandOffs;
import app.docket.model.Access;
import app.docket.model.BranchName;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.queues.QueueChoice;
import app.docket.triage.Agent;
import app.docket.triage.Errand;
import app.docket.triage.Listings;
import app.docket.triage.Repositories;
import app.docket.triage.Restoring;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;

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
            "  docket scope acme/shop --queue Inbox --save monday.yaml --yes",
            "  docket scope acme/shop 12 --from monday.yaml --execute",
            "  docket scope acme/shop --session ID --follow-up \"Safari 14\"",
            "  docket scope --demo 88 --execute"
        })
final class ScopeCommand extends ScopeFlags {
    @Override
    public Integer call() {
        Targets targets = Targets.of(words, cli());
        checkUsage(targets);
        QueueChoice choice = queue.choice().withPlaybook(playbook.file());
        PlanFiles files = new PlanFiles(triage(), from, save);
        sandbox.applyTo(triage(), terminal());
        triage().runs().setParallel(parallel);
        try (CommandToken token = new CommandToken(triage(), terminal(), targets.repo())) {
            Agent agent = agent();
            RunOrder order =
                    new RunOrder(context, session != null ? maxAcu : triage().spendCap(agent, maxAcu), trustRepo);
            if (!triage().preferences().problem().isEmpty()) {
                terminal().tell(triage().preferences().problem());
            }
            if (from == null || isFiltered() || execute || !followUps.isEmpty()) {
                agent.login().ifPresent(login -> AgentOptions.signIn(login, terminal()));
            }
            ConnectedRepo repo = connect(token, choice);
            List<Restoring.Found> earlier = new ArrayList<>();
            List<Integer> numbers = select(repo, targets, files, token, earlier);
            triage().repositories().include(repo.id(), numbers, token.copy());
            ScopeSelection selection = new ScopeSelection(triage(), repo.id(), numbers);
            EarlierSessions taken = takeUp(selection, repo.id(), agent, files, token, earlier);
            boolean isBulk = session == null && targets.numbers().isEmpty();
            Errand.Steps steps = new Errand.Steps(followUps, execute, branch, maxAcu, isBulk);
            selection.handOver(agent, order, agentFlags.isGiven());
            if (from != null && !isFiltered()) {
                keepOnlyPlanned(selection, isBulk);
            }
            if (execute || toCopilot) {
                selection.heed(files.decidedOtherwise(repo.id()), isBulk).forEach(terminal()::tell);
            }
            if (isBulk && !withOpenPr) {
                selection.leaveOutAddressed(steps, toCopilot).forEach(terminal()::tell);
            }
            BulkSpend spend = new BulkSpend(
                    selection.unplanned().size(),
                    selection.planned().stream()
                            .filter(run -> !taken.isLeftAlone(run.issue()))
                            .toList(),
                    agent,
                    order,
                    steps,
                    triage().runs());
            if (session != null) {
                taken.checkCap(steps);
            } else if (isBulk && !numbers.isEmpty()) {
                taken.leftAlone().forEach(terminal()::tell);
                if (!confirm(spend)) {
                    return Cli.FAILURE;
                }
            }
            files.keep(repo.id(), numbers, token);
            if (agent.can(Ability.WORKS_IN_CHECKOUT) && spend.sessions() > 0) {
                prepareCheckouts(repo.repository(), token);
            }
            if (!noDuplicateSearch && spend.fresh() > 0) {
                triage().runs().searchOriginals(repo.id(), selection.unplanned(), token.copy());
            }
            ScopeJob job = new ScopeJob(
                    this,
                    repo.id(),
                    steps,
                    files,
                    new TerminalDecider(terminal(), triage().publishing(), token, yes, leaveOut, include));
            for (IssueKey key : selection.keys()) {
                if (taken.isLeftAlone(key)) {
                    job.leaveAlone(key);
                } else {
                    job.start(
                            key,
                            agent,
                            order,
                            session != null
                                    ? Errand.Renewal.AS_ASKED
                                    : taken.renewal(key, triage().runs().find(key)));
                }
            }
            if (toCopilot) {
                job.afterwards(new CopilotHandOff(triage(), terminal(), token, steps));
            }
            return job.finish(json);
        }
    }

    private ConnectedRepo connect(CommandToken token, QueueChoice choice) {
        if (execute || toCopilot) {
            token.require(execute ? "--execute" : "--to-copilot");
        }
        ConnectedRepo repo = token.connect(
                execute || toCopilot ? Repositories.Mode.ON_DEMAND : Repositories.Mode.READ_ON_DEMAND, choice);
        playbook.warn(terminal(), triage().workspace().setup(repo.id()));
        queue.remark(terminal(), repo, isFiltered() ? words : List.of());
        checkAccess(repo.repository());
        if (toCopilot && !triage().get(HandOffs.class).isOffered(repo.id(), token.copy())) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "Copilot cannot be assigned in " + repo.ref().fullName()
                            + ". It takes a person's token, and Copilot's cloud agent turned on for the repository.");
        }
        return repo;
    }

    private void prepareCheckouts(Repository repository, CommandToken token) {
        triage().local()
                .recover()
                .forEach(patch -> terminal().tell("Unpushed work from an earlier run is in " + patch));
        token.download(repository);
    }

    private void checkAccess(Repository repository) {
        Access access = repository.access();
        if ((execute || toCopilot) && access.isReadOnly()) {
            throw new Failure(Failure.Kind.CANNOT_OPEN_PULLS, access.reason());
        } else if (execute && access.level() == Access.Level.UNVERIFIED) {
            terminal().tell(access.reason());
        }
        if (branch != null) {
            BranchName.check(branch, repository.defaultBranch());
        }
    }

    private Agent agent() {
        return session != null ? triage().agent(triage().agents().hosted().id()) : agentFlags.chosen(triage());
    }

    private List<Integer> select(
            ConnectedRepo repo, Targets targets, PlanFiles files, CommandToken token, List<Restoring.Found> earlier) {
        if (session != null) {
            earlier.add(triage().restoring()
                    .find(
                            repo.id(),
                            session,
                            targets.numbers().isEmpty()
                                    ? null
                                    : targets.numbers().getFirst()));
            return List.of(earlier.getFirst().issue().number());
        } else if (!targets.numbers().isEmpty()) {
            return targets.numbers();
        }
        List<Integer> numbers = isFiltered()
                ? Listings.search(triage(), repo, IssueFilter.of("", labels, Set.of())).stream()
                        .map(Issue::number)
                        .toList()
                : files.issues(repo.id(), token);
        if (numbers.isEmpty()) {
            terminal().tell("No open issue matches.");
        }
        return numbers;
    }

    /**
     * A scheduled job must not pay again for last night's plans. The plans that the user points to come first. Earlier
     * sessions come before the job's own file, which does not know that somebody has stopped one.
     */
    private EarlierSessions takeUp(
            ScopeSelection selection,
            RepoId repo,
            Agent agent,
            PlanFiles files,
            CommandToken token,
            List<Restoring.Found> earlier) {
        List<Integer> numbers = selection.keys().stream().map(IssueKey::number).toList();
        files.takeGiven(repo, numbers, token);
        if (isFiltered() && !again && !numbers.isEmpty() && agent.can(Ability.KEEPS_SESSIONS)) {
            triage().restoring().find(repo).stream()
                    .filter(found -> numbers.contains(found.issue().number()))
                    .forEach(earlier::add);
        }
        EarlierSessions taken = new EarlierSessions(triage().restoring(), earlier, session != null || revive);
        files.takeSaved(repo, again ? List.of() : numbers, token);
        return taken;
    }

    /** Whoever names a file of plans does not expect a plan that nobody has read to be made, and executed. */
    private void keepOnlyPlanned(ScopeSelection selection, boolean isBulk) {
        List<IssueKey> unplanned = selection.unplanned();
        if (!unplanned.isEmpty() && !isBulk) {
            throw Failure.badInput(
                    from + " has no plan for #" + unplanned.getFirst().number() + ". Leave out --from to scope it.");
        }
        unplanned.forEach(
                key -> terminal().tell("#" + key.number() + " is left out: " + from + " has no plan for it."));
        selection.leaveOut(unplanned);
    }

    private boolean confirm(BulkSpend spend) {
        String plan = spend.sentence()
                + (toCopilot
                        ? " Hand up to " + Texts.count(spend.executable(), "plan") + " to Copilot. " + HandOffs.COST
                        : "");
        if (yes || (spend.isNothing() && !(toCopilot && spend.executable() > 0))) {
            terminal().tell(plan);
            return true;
        }
        refuse(!terminal().canAsk(), plan + " Add --yes to confirm.");
        return terminal().confirm(plan + " Go on?");
    }
}
