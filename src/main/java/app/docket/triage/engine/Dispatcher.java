package app.docket.triage.engine;

import app.docket.agents.Ability;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.Turn;
import app.docket.triage.Agent;
import app.docket.triage.Runs;
import app.docket.triage.Scheduler;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The heartbeat behind the runs: starts what is queued, delivers and polls. It sleeps while nothing is live. */
final class Dispatcher {
    final SessionStopper stopper;

    private final Supplier<List<RunSlot>> slots;
    private final Scheduler scheduler;
    private final MessageSender courier;
    private final Map<String, SessionPoller> pollers = new ConcurrentHashMap<>();
    private final Map<String, SessionLimit> places = new ConcurrentHashMap<>();
    private final Map<IssueKey, Integer> onScreen = new ConcurrentHashMap<>();
    private final AtomicBoolean ticking = new AtomicBoolean();
    private volatile int parallel = Runs.DEFAULT_PARALLEL;
    /** Whether every place was taken at the last look. */
    private volatile boolean isFull;

    Dispatcher(Supplier<List<RunSlot>> slots, FirstMessages firstMessages, Scheduler scheduler) {
        this.slots = slots;
        this.scheduler = scheduler;
        this.stopper = new SessionStopper(slots, scheduler, this::wake);
        this.courier = new MessageSender(firstMessages, stopper, scheduler);
    }

    int parallel() {
        return parallel;
    }

    void setParallel(int count) {
        isFull &= count <= parallel;
        parallel = count;
    }

    boolean isWatched(IssueKey key) {
        return onScreen.containsKey(key);
    }

    Runnable watch(IssueKey key) {
        onScreen.merge(key, 1, Integer::sum);
        return () -> onScreen.computeIfPresent(key, (_, count) -> count == 1 ? null : count - 1);
    }

    /** Sends whatever is due now, without waiting for the next tick. */
    void wake() {
        // Listeners take locks of their own, so they hear of nothing while this class holds its own.
        Map<RunSlot, String> notices = new LinkedHashMap<>();
        List<RunSlot> due = claimDue(notices);
        notices.forEach(RunSlot::waitingFor);
        for (RunSlot slot : due) {
            scheduler.execute(() -> {
                try {
                    courier.deliver(slot, places(slot.agent).creations);
                } finally {
                    slot.delivering.set(false);
                }
                // The reading may have ended during the attempt.
                startWhatWasRead();
                if (slot.agent.can(Ability.REPORTS_CHANGES)) {
                    pollReporters();
                }
            });
        }
        keepTicking();
    }

    /** Starts the runs whose comments and duplicates have come, without waiting for the next tick. */
    void startWhatWasRead() {
        if (courier.holdsAny()) {
            scheduler.execute(() -> {
                if (courier.releaseRead()) {
                    wake();
                }
            });
        }
    }

    /** While runs are waiting for a place, a new one joins them without a look at all the others. */
    void welcome(RunSlot slot) {
        if (isFull
                && slot.run().state() == RunState.QUEUED
                && slot.run().session() == null
                && !stopper.isStopping(slot.key)) {
            slot.waitingFor(waitingForAPlace());
            if (isFull && ticking.get()) {
                return;
            }
        }
        wake();
    }

    private synchronized List<RunSlot> claimDue(Map<RunSlot, String> notices) {
        Instant now = scheduler.instant();
        List<RunSlot> all = slots.get();
        long running = all.stream().filter(Dispatcher::holdsAPlace).count();
        List<RunSlot> due = new ArrayList<>();
        for (RunSlot slot : all) {
            Run run = slot.run();
            if (!run.awaitsDelivery() || slot.delivering.get() || slot.holds.get() > 0 || !slot.backoff.isDue(now)) {
                continue;
            }
            boolean needsPlace = !holdsAPlace(slot);
            if (stopper.isStopping(slot.key)) {
                notices.put(slot, "Waiting for the earlier session to stop");
            } else if (needsPlace && running >= parallel) {
                notices.put(slot, waitingForAPlace());
            } else if (needsPlace && !places(slot.agent).creations.isDue(now)) {
                notices.put(slot, MessageSender.tooMany(slot.agent));
            } else if (slot.delivering.compareAndSet(false, true)) {
                running += needsPlace ? 1 : 0;
                if (!slot.turnedAway && run.notice().startsWith("Waiting")) {
                    notices.put(slot, "");
                }
                due.add(slot);
            }
        }
        isFull = running >= parallel;
        return due;
    }

    /** Names the limit and not the count, which follow-ups can take above it. */
    private String waitingForAPlace() {
        return "Waiting for its turn: Docket works on " + Texts.count(parallel, "run") + " at a time";
    }

    private static boolean holdsAPlace(RunSlot slot) {
        Run run = slot.run();
        return run.state().isWorking()
                && (run.session() != null || slot.delivering.get() || run.turn().delivery() == Turn.Delivery.UNCLEAR);
    }

    private void keepTicking() {
        boolean live = !stopper.isIdle()
                || slots.get().stream().anyMatch(slot -> slot.run().state().isActive());
        if (live && ticking.compareAndSet(false, true)) {
            scheduler.after(Runs.TICK, this::tick);
        }
    }

    private void tick() {
        ticking.set(false);
        stopper.pump();
        wake();
        poll(_ -> true);
        slots.get().stream()
                .filter(slot -> slot.turnedAway && slot.run().awaitsDelivery())
                .map(slot -> slot.agent)
                .distinct()
                .forEach(agent -> places(agent).makeRoom(slotsOf(agent), this::wake));
    }

    private List<RunSlot> slotsOf(Agent agent) {
        return slots.get().stream()
                .filter(slot -> slot.agent.id().equals(agent.id()))
                .toList();
    }

    void pollReporters() {
        poll(agent -> agent.can(Ability.REPORTS_CHANGES));
    }

    private void poll(Predicate<Agent> which) {
        slots.get().stream()
                .filter(slot -> which.test(slot.agent) && slot.run().needsPolling())
                .map(slot -> slot.agent)
                .collect(Collectors.toMap(Agent::id, agent -> agent, (first, _) -> first))
                .values()
                .forEach(agent -> poller(agent).poll(() -> slotsOf(agent), this::wake));
    }

    private SessionLimit places(Agent agent) {
        return places.computeIfAbsent(agent.id(), _ -> new SessionLimit(agent, scheduler));
    }

    private SessionPoller poller(Agent agent) {
        return pollers.computeIfAbsent(agent.id(), _ -> new SessionPoller(agent, scheduler, this::isWatched));
    }
}
