package app.docket.triage;

import app.docket.advice.Advice;
import app.docket.advice.Candidate;
import app.docket.agents.Ability;
import app.docket.applying.Names;
import app.docket.model.BranchName;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.triage.engine.PlanChecks;
import app.docket.triage.engine.RunEngine;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Scope, follow up, execute, stop and retry. Each returns at once, and the run goes on in the background. */
public final class Runs {
    public static final Duration TICK = Duration.ofSeconds(3);
    public static final int DEFAULT_PARALLEL = 5;
    public static final int MAX_PARALLEL = 100;

    private final Workspace workspace;
    private final Set<String> discardedTags = ConcurrentHashMap.newKeySet();
    private final Changes changes;
    private final Scheduler scheduler;
    private final LocalAgents local;
    private final RunEngine engine;
    private final PlanChecks plans;

    public Runs(Workspace workspace, CommentLoader comments, LocalAgents local, Changes changes, Scheduler scheduler) {
        this.workspace = workspace;
        this.local = local;
        this.changes = changes;
        this.scheduler = scheduler;
        this.engine = new RunEngine(workspace, comments, changes::publish, scheduler);
        this.plans = new PlanChecks(workspace);
        local.onChange(engine::pollReporters);
        changes.listen(engine::hear);
    }

    public Optional<Run> find(IssueKey key) {
        return engine.find(key);
    }

    public Run get(IssueKey key) {
        return engine.get(key);
    }

    public RunState state(IssueKey key) {
        return find(key).map(Run::state).orElse(RunState.OPEN);
    }

    public List<Run> all() {
        return engine.all();
    }

    public List<Run> of(RepoId repo) {
        return all().stream().filter(run -> run.issue().repo().equals(repo)).toList();
    }

    public Agent agentOf(IssueKey key) {
        return engine.agentOf(key);
    }

    /** The agent's advice, while its plan is current and waits for a decision. */
    public Optional<Advice> advice(IssueKey key) {
        return find(key).flatMap(plans::advice);
    }

    /** What was taken out of the agent's advice, which may be all of it. A sentence each. */
    public List<String> leftOut(IssueKey key) {
        return find(key).map(plans::leftOut).orElse(List.of());
    }

    /** An issue that this one may repeat, if it is loaded or was found by a search. */
    public Optional<Candidate> original(IssueKey key, int number) {
        return cached(new IssueKey(key.repo(), number))
                .map(Candidate::of)
                .or(() -> engine.candidates().of(key).orElse(List.of()).stream()
                        .filter(other -> other.number() == number)
                        .findFirst());
    }

    /** The run's plan as it is printed and saved: of its recommendation, only what matches the repository. */
    public @Nullable Plan vettedPlan(Run run) {
        return plans.vetted(run);
    }

    /** The run with its {@link #vettedPlan}. */
    public Run reported(Run run) {
        return RunMachine.withPlan(run, vettedPlan(run));
    }

    /** What has changed since the plan was made, a sentence each. */
    public List<String> outdated(IssueKey key) {
        return find(key).map(plans::outdated).orElse(List.of());
    }

    /** Those that bulk scoping takes unasked: they are open, and have neither a run nor an open pull request. */
    public List<IssueKey> worthScoping(List<IssueKey> keys) {
        return keys.stream()
                .filter(key -> find(key).isEmpty())
                .filter(key -> cached(key)
                        .filter(issue -> issue.isOpen() && issue.openPulls().isEmpty())
                        .isPresent())
                .toList();
    }

    private Optional<Issue> cached(IssueKey key) {
        return workspace.find(key.repo()).flatMap(repo -> repo.issue(key.number()));
    }

    /** Starts a run. An issue that already has one keeps it, so a double click spends once. */
    public Run scope(IssueKey key, Agent agent, RunOrder order) {
        engine.add(queued(key, order), agent);
        return get(key);
    }

    /** Like {@link #scope}, but replaces a run that has settled, and stops its session if that may still be working. */
    public Run scopeAgain(IssueKey key, Agent agent, RunOrder order) {
        find(key).filter(Run::canStartOver).ifPresent(old -> {
            discardedTags.add(old.tag());
            engine.replace(queued(key, order), agent);
        });
        return scope(key, agent, order);
    }

    private Run queued(IssueKey key, RunOrder order) {
        return RunMachine.queued(key, order, SessionTags.unique(), scheduler.instant());
    }

    Run join(IssueKey key, Agent.Earlier earlier, Agent agent) {
        engine.join(key, earlier, agent);
        return get(key);
    }

    /** Where scoping gets the earlier issues that an issue may repeat. */
    public void useCandidates(Candidate.Source source) {
        engine.useCandidates(source);
    }

    /** Has the whole tracker searched for these issues' originals, which their runs then wait for. Returns at once, and closes the token. */
    public void searchOriginals(RepoId repo, List<IssueKey> keys, @Nullable Secret token) {
        engine.candidates().search(repo, keys.stream().map(IssueKey::number).toList(), token);
    }

    /** Whether the issue is assigned to GitHub's Copilot agent, which has no run. */
    public boolean isWithCopilot(IssueKey key) {
        return cached(key)
                .filter(issue -> issue.assignees().stream().anyMatch(Names::isCopilot))
                .isPresent();
    }

    /** Takes in a run that has no session, unless its issue has a run. The agent is the one to take it further. */
    public Run adopt(Run detached, Agent agent) {
        engine.add(detached, agent);
        return get(detached.issue());
    }

    /** Keeps the plan, and has its next follow-up or Execute start a new session with this agent. Spends nothing. */
    public Run handOver(IssueKey key, Agent agent, RunOrder order) {
        String madeBy = agentOf(key).name();
        return engine.handOver(
                key,
                agent,
                run -> RunMachine.handedOver(run, order, SessionTags.unique(), madeBy, scheduler.instant()));
    }

    /** Records what a restored session's plan was made from. */
    public void base(IssueKey key, Run.Basis basis) {
        change(key, run -> RunMachine.basedOn(run, basis));
    }

    /** For an action that has a token and is about to give a detached plan its session. Blocks, and leaves the token open. */
    void prepareSession(IssueKey key, @Nullable Secret token) {
        if (find(key).filter(Run::isDetached).isPresent()) {
            Agent agent = agentOf(key);
            Repository repository = workspace.repo(key.repo()).repository();
            agent.checkReady();
            if (token != null && agent.can(Ability.WORKS_IN_CHECKOUT) && local.needsToken(repository)) {
                local.downloadInBackground(repository, token.copy());
            }
        }
    }

    /** What a follow-up or Execute on a detached plan would start, and may cost. Empty for any other run. */
    public String nextSession(IssueKey key) {
        Run run = find(key)
                .filter(found -> found.session() == null && found.canChangeAgent())
                .orElse(null);
        if (run == null) {
            return "";
        } else if (lacksAgent(key)) {
            return "No agent is set up to follow up on this plan or execute it. Choose one first.";
        }
        Agent agent = agentOf(key);
        return "A follow-up or Execute starts a new session: "
                + Listings.spend(
                                1,
                                agent.name(),
                                !agent.can(Ability.TAKES_SPEND_CAP),
                                run.order().maxAcu())
                        .replaceFirst("^1 issue with ", "");
    }

    /** Whether a detached plan's next agent is known to be unable to start. */
    public boolean lacksAgent(IssueKey key) {
        return find(key).filter(run -> run.session() == null).isPresent()
                && (agentOf(key).id().isEmpty()
                        || agentOf(key).login().filter(login -> !login.hasKey()).isPresent());
    }

    public Run followUp(IssueKey key, String text) {
        return change(key, run -> RunMachine.followUp(run, text, scheduler.instant()));
    }

    Repository requireWriteAccess(RepoId repo) {
        Repository repository = workspace.repo(repo).repository();
        if (repository.access().isReadOnly()) {
            throw new Failure(
                    Failure.Kind.CANNOT_OPEN_PULLS,
                    "Execute is off. " + repository.access().reason());
        }
        return repository;
    }

    /** Executes the run's present plan. {@link Run#execution} tells whether the agent got the order. */
    public Run execute(IssueKey key, String branch) {
        String name = freeBranch(key, branch);
        return change(key, run -> RunMachine.execute(run, name, scheduler.instant()));
    }

    /** Like {@link #execute(IssueKey, String)}, but refuses any plan other than the approved one. */
    public Run execute(IssueKey key, String branch, Plan approved) {
        String name = freeBranch(key, branch);
        return change(key, run -> RunMachine.execute(run, name, approved, scheduler.instant()));
    }

    /** Executes the approved plan in a new session of this agent. A refusal leaves the run with the agent it had. */
    public Run executeWith(IssueKey key, String branch, Plan approved, Agent agent, RunOrder order) {
        var _ = RunMachine.execute(get(key), freeBranch(key, branch), approved, scheduler.instant());
        handOver(key, agent, order);
        return execute(key, branch, approved);
    }

    /** Takes back an Execute that was not delivered. {@link Run#execution} tells whether it was too late. */
    public Run withdrawExecute(IssueKey key) {
        return change(key, run -> RunMachine.withdrawExecute(run, scheduler.instant()));
    }

    /** Blocks until the run's message was delivered or refused, or has to wait for another attempt. */
    public Run awaitDelivery(IssueKey key, Duration longest) {
        changes.await(() -> !get(key).awaitsDelivery() || get(key).isReconnecting(), longest);
        return get(key);
    }

    private String freeBranch(IssueKey key, String branch) {
        Repository repository = requireWriteAccess(key.repo());
        String name = BranchName.check(branch, repository.defaultBranch());
        of(key.repo()).stream()
                .filter(run -> name.equals(run.branch()) && !run.issue().equals(key))
                .findAny()
                .ifPresent(other -> {
                    throw Failure.badInput("The run for #" + other.issue().number()
                            + " already uses that branch. Choose another name.");
                });
        return name;
    }

    public String suggestBranch(IssueKey key) {
        return engine.suggestBranch(key);
    }

    public Run retry(IssueKey key) {
        return change(key, run -> RunMachine.retry(run, SessionTags.unique(), scheduler.instant()));
    }

    /** Retries in a new session that has this cap, or none, and carries the plan and whatever was not yet done. */
    public Run retry(IssueKey key, @Nullable Integer maxAcu) {
        return engine.changeSession(
                key, run -> RunMachine.retry(run, SessionTags.unique(), maxAcu, scheduler.instant()));
    }

    public void retryFailed(RepoId repo) {
        of(repo).stream().filter(Run::canRetryInBulk).forEach(run -> retry(run.issue()));
    }

    /** Does nothing to a run that is not active, unless its session may be live. */
    public Run stop(IssueKey key) {
        return engine.stop(key);
    }

    /** Stops queued runs first, so that none of them takes the place of one that has just stopped. */
    public void stopAll(Collection<Run> runs) {
        runs.stream()
                .filter(run -> find(run.issue()).isPresent())
                .sorted(Comparator.comparing(run -> run.state() != RunState.QUEUED))
                .forEach(run -> stop(run.issue()));
    }

    /** Whether every stop has been confirmed by its agent. */
    public boolean stopsAreDone() {
        return engine.stopsAreDone();
    }

    /** Blocks until all stops are confirmed, and fails when one of these runs may still be going. */
    public void awaitStops(Collection<Run> stopped, Duration longest) {
        if (!changes.await(this::stopsAreDone, longest)) {
            throw new Failure(
                    Failure.Kind.UNCLEAR, "The agent has not confirmed every stop, so a session may still be running.");
        }
        for (Run run : stopped) {
            find(run.issue())
                    .filter(now -> now.state() == RunState.STOPPED && now.mayBeLive())
                    .ifPresent(now -> {
                        throw new Failure(
                                Failure.Kind.UNCLEAR, "#" + now.issue().number() + ": " + now.notice());
                    });
        }
    }

    /** Forgets a run. A hosted session that was not stopped goes on without Docket. */
    public void discard(IssueKey key) {
        find(key).ifPresent(run -> discardedTags.add(run.tag()));
        engine.discard(key);
    }

    boolean wasDiscarded(String tag) {
        return discardedTags.contains(tag);
    }

    /** Lets a repository that is connected anew offer these runs again. */
    void forgetDiscarded(Collection<Run> removed) {
        removed.forEach(run -> discardedTags.remove(run.tag()));
    }

    /** Keeps the run's conversation current until the returned action is run. */
    public Runnable watch(IssueKey key) {
        return engine.watch(key);
    }

    public boolean isWatched(IssueKey key) {
        return engine.isWatched(key);
    }

    public int parallel() {
        return engine.parallel();
    }

    /** How many runs may work at once. Follow-ups never wait for a place. */
    public void setParallel(int count) {
        if (count < 1 || count > MAX_PARALLEL) {
            throw Failure.badInput("Between 1 and " + MAX_PARALLEL + " runs can work at once.");
        }
        engine.setParallel(count);
    }

    Run change(IssueKey key, UnaryOperator<Run> transition) {
        return engine.change(key, transition);
    }
}
