package app.docket.triage.engine;

import app.docket.advice.Candidate;
import app.docket.model.BranchName;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.triage.Agent;
import app.docket.triage.Change;
import app.docket.triage.CommentLoader;
import app.docket.triage.Scheduler;
import app.docket.triage.Workspace;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Holds the runs, applies transitions to them, and has the dispatcher carry out what follows. */
public final class RunEngine {
    private final Map<IssueKey, RunSlot> slots = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Workspace workspace;
    private final Consumer<Change> announce;
    private final Scheduler scheduler;
    private final Dispatcher dispatcher;
    private volatile Candidate.Source candidates = _ -> Optional.of(List.of());

    public RunEngine(Workspace workspace, CommentLoader comments, Consumer<Change> announce, Scheduler scheduler) {
        this.workspace = workspace;
        this.announce = announce;
        this.scheduler = scheduler;
        this.dispatcher = new Dispatcher(
                this::allSlots, new FirstMessages(workspace, comments, key -> candidates.of(key)), scheduler);
    }

    public Candidate.Source candidates() {
        return candidates;
    }

    public void useCandidates(Candidate.Source source) {
        candidates = source;
    }

    public Optional<Run> find(IssueKey key) {
        return Optional.ofNullable(slots.get(key)).map(RunSlot::run);
    }

    public Run get(IssueKey key) {
        return slot(key).run();
    }

    public List<Run> all() {
        return allSlots().stream().map(RunSlot::run).toList();
    }

    public Agent agentOf(IssueKey key) {
        return slot(key).agent;
    }

    public String suggestBranch(IssueKey key) {
        RunSlot slot = slot(key);
        return BranchName.suggest(
                slot.run().plan(), slot.issue, slot.repository().defaultBranch());
    }

    /** Adds a run unless its issue has one. */
    public void add(Run run, Agent agent) {
        RunSlot slot = new RunSlot(run, agent, workspace, announce);
        put(slot);
        dispatcher.welcome(slot);
    }

    /** Adds a run that follows a session which was started elsewhere. Blocks, and sends nothing. */
    public void join(IssueKey key, Agent.Earlier earlier, Agent agent) {
        add(
                SharedSessions.runOf(
                        key, earlier, agent, workspace.repo(key.repo()).repository(), scheduler.instant()),
                agent);
    }

    /** Discards the issue's run. The new one starts once the old session is known not to be working. */
    public void replace(Run fresh, Agent agent) {
        RunSlot old = slot(fresh.issue());
        discard(fresh.issue());
        RunSlot slot = new RunSlot(fresh, agent, workspace, announce);
        holding(slot, () -> {
            put(slot);
            endSession(old, old.run());
        });
    }

    /** Gives a settled run to another agent. A session that it had is left as it is, or ends if it is a process. */
    public Run handOver(IssueKey key, Agent agent, UnaryOperator<Run> transition) {
        RunSlot old = slot(key);
        Run before = old.run();
        RunSlot slot = new RunSlot(transition.apply(before), agent, workspace, announce);
        if (!slots.replace(key, old, slot)) {
            return get(key);
        }
        old.discard();
        if (before.session() != null) {
            old.agent.forget(key);
        }
        announce.accept(new Change.OfRun(key, before.state(), slot.run()));
        return slot.run();
    }

    public Run change(IssueKey key, UnaryOperator<Run> transition) {
        RunSlot slot = slot(key);
        slot.update(transition);
        slot.backoff.reset();
        dispatcher.wake();
        return slot.run();
    }

    /** A transition to a new session, which waits until the old one is known not to be working. */
    public Run changeSession(IssueKey key, UnaryOperator<Run> transition) {
        RunSlot slot = slot(key);
        holding(slot, () -> endSession(slot, slot.update(transition)));
        return slot.run();
    }

    public Run stop(IssueKey key) {
        RunSlot slot = slot(key);
        endSession(slot, slot.update(run -> RunMachine.stop(run, scheduler.instant())));
        return slot.run();
    }

    public boolean stopsAreDone() {
        return dispatcher.stopper.isIdle();
    }

    public void discard(IssueKey key) {
        RunSlot slot = slots.remove(key);
        if (slot != null) {
            slot.discard();
            slot.agent.forget(key);
            announce.accept(new Change.OfRun(key, slot.run().state(), null));
        }
    }

    /** Looks at once at the sessions of the agents that report their changes. */
    public void pollReporters() {
        dispatcher.pollReporters();
    }

    public void hear(Change change) {
        if (change instanceof Change.OfRepo || change instanceof Change.OfComments) {
            dispatcher.startWhatWasRead();
        }
    }

    public Runnable watch(IssueKey key) {
        return dispatcher.watch(key);
    }

    public boolean isWatched(IssueKey key) {
        return dispatcher.isWatched(key);
    }

    public int parallel() {
        return dispatcher.parallel();
    }

    public void setParallel(int count) {
        dispatcher.setParallel(count);
    }

    private void put(RunSlot slot) {
        if (slots.putIfAbsent(slot.key, slot) == null) {
            RunLog.added(slot.run(), slot.agent);
            announce.accept(new Change.OfRun(slot.key, RunState.OPEN, slot.run()));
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

    private void endSession(RunSlot slot, Run before) {
        if (before.mayBeLive() && !dispatcher.stopper.isStopping(before.tag())) {
            dispatcher.stopper.stop(slot, before, before.session());
        }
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
