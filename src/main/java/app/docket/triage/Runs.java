package app.docket.triage;

import app.docket.model.BranchName;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    private final Map<IssueKey, RunSlot> slots = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Workspace workspace;
    private final Set<String> discardedTags = ConcurrentHashMap.newKeySet();
    private final Changes changes;
    private final Scheduler scheduler;
    private final Dispatcher dispatcher;

    public Runs(Workspace workspace, CommentLoader comments, LocalAgents local, Changes changes, Scheduler scheduler) {
        this.workspace = workspace;

        this.changes = changes;
        this.scheduler = scheduler;
        this.dispatcher = new Dispatcher(this::allSlots, workspace, comments, scheduler);
        local.onChange(() -> dispatcher.poll(Agent::isLocal));
    }

    public Optional<Run> find(IssueKey key) {
        return Optional.ofNullable(slots.get(key)).map(RunSlot::run);
    }

    public Run get(IssueKey key) {
        return slot(key).run();
    }

    public RunState state(IssueKey key) {
        return find(key).map(Run::state).orElse(RunState.OPEN);
    }

    public List<Run> all() {
        return allSlots().stream().map(RunSlot::run).toList();
    }

    public List<Run> of(RepoId repo) {
        return all().stream().filter(run -> run.issue().repo().equals(repo)).toList();
    }

    public Agent agentOf(IssueKey key) {
        return slot(key).agent;
    }

    /** Starts a run. An issue that already has one keeps it, so a double click spends once. */
    public Run scope(IssueKey key, Agent agent, RunOrder order) {
        add(RunMachine.queued(key, order, SessionTags.unique(), scheduler.instant()), agent);
        return get(key);
    }

    /** Like {@link #scope}, but replaces a run that has settled, and stops its session if that may still be working. */
    public Run scopeAgain(IssueKey key, Agent agent, RunOrder order) {
        if (find(key).filter(Run::canStartOver).isPresent()) {
            RunSlot old = slot(key);
            discard(key);
            RunSlot fresh = new RunSlot(
                    RunMachine.queued(key, order, SessionTags.unique(), scheduler.instant()),
                    agent,
                    workspace,
                    changes);
            holding(fresh, () -> {
                put(fresh);
                endSession(old, old.run());
            });
        }
        return scope(key, agent, order);
    }

    /** Adds a run unless its issue has one. */
    void add(Run run, Agent agent) {
        put(new RunSlot(run, agent, workspace, changes));
        dispatcher.wake();
    }

    private void put(RunSlot slot) {
        if (slots.putIfAbsent(slot.key, slot) == null) {
            changes.publish(new Change.OfRun(slot.key, RunState.OPEN, slot.run()));
        }
    }

    private void holding(RunSlot slot, Runnable work) {
        slot.holds.incrementAndGet();
        try {
            work.run();
        } finally {
            slot.holds.decrementAndGet();
            slot.backoff.reset();
            dispatcher.wake();
        }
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

    /** Takes back an Execute that was not delivered. {@link Run#execution} tells whether it was too late. */
    public Run withdrawExecute(IssueKey key) {
        return change(key, run -> RunMachine.withdrawExecute(run, scheduler.instant()));
    }

    /** Blocks until the run's message was delivered or refused, or has to wait for another attempt. */
    public Run awaitDelivery(IssueKey key, Duration longest) {
        RunSlot slot = slot(key);
        changes.await(() -> !slot.run().awaitsDelivery() || slot.run().isReconnecting(), longest);
        return slot.run();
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
        RunSlot slot = slot(key);
        return BranchName.suggest(
                slot.run().plan(), slot.issue, slot.repository().defaultBranch());
    }

    public Run retry(IssueKey key) {
        return change(key, run -> RunMachine.retry(run, SessionTags.unique(), scheduler.instant()));
    }

    /** Retries in a new session that has this cap, or none, and carries the plan and whatever was not yet done. */
    public Run retry(IssueKey key, @Nullable Integer maxAcu) {
        RunSlot slot = slot(key);
        UnaryOperator<Run> anew = run -> RunMachine.retry(run, SessionTags.unique(), maxAcu, scheduler.instant());
        holding(slot, () -> endSession(slot, slot.update(anew)));
        return slot.run();
    }

    public void retryFailed(RepoId repo) {
        of(repo).stream().filter(Run::canRetryInBulk).forEach(run -> retry(run.issue()));
    }

    /** Does nothing to a run that is not active, unless its session may be live. */
    public Run stop(IssueKey key) {
        RunSlot slot = slot(key);
        endSession(slot, slot.update(run -> RunMachine.stop(run, scheduler.instant())));
        return slot.run();
    }

    private void endSession(RunSlot slot, Run before) {
        if (before.mayBeLive() && !dispatcher.stopper.isStopping(before.tag())) {
            dispatcher.stopper.stop(slot, before, before.session());
        }
    }

    /** Stops queued runs first, so that none of them takes the place of one that has just stopped. */
    public void stopAll(Collection<Run> runs) {
        runs.stream()
                .filter(run -> slots.containsKey(run.issue()))
                .sorted(Comparator.comparing(run -> run.state() != RunState.QUEUED))
                .forEach(run -> stop(run.issue()));
    }

    /** Whether every stop has been confirmed by its agent. */
    public boolean stopsAreDone() {
        return dispatcher.stopper.isIdle();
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
        RunSlot slot = slots.remove(key);
        if (slot != null) {
            slot.discard();
            discardedTags.add(slot.run().tag());
            slot.agent.forget(key);
            changes.publish(new Change.OfRun(key, slot.run().state(), null));
        }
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
        return dispatcher.watch(key);
    }

    public boolean isWatched(IssueKey key) {
        return dispatcher.isWatched(key);
    }

    public int parallel() {
        return dispatcher.parallel();
    }

    /** How many runs may work at once. Follow-ups never wait for a place. */
    public void setParallel(int count) {
        if (count < 1 || count > MAX_PARALLEL) {
            throw Failure.badInput("Between 1 and " + MAX_PARALLEL + " runs can work at once.");
        }
        dispatcher.setParallel(count);
    }

    Run change(IssueKey key, UnaryOperator<Run> transition) {
        RunSlot slot = slot(key);
        slot.update(transition);
        slot.backoff.reset();
        dispatcher.wake();
        return slot.run();
    }

    private RunSlot slot(IssueKey key) {
        RunSlot slot = slots.get(key);
        if (slot == null) {
            throw new Failure(Failure.Kind.NOT_FOUND, "#" + key.number() + " has no run yet. Scope it first.");
        }
        return slot;
    }

    private List<RunSlot> allSlots() {
        synchronized (slots) {
            return List.copyOf(slots.values());
        }
    }
}
