package app.docket.triage.engine;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.Scheduler;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** One agent's room for sessions: holds back new ones while it is full, and puts idle ones to sleep. */
final class SessionLimit {
    /** Holds back new sessions after the agent has refused one for being too many. */
    final Backoff creations = new Backoff();

    private final Agent agent;
    private final Scheduler scheduler;
    private final Backoff resting = new Backoff();
    private final AtomicBoolean makingRoom = new AtomicBoolean();

    SessionLimit(Agent agent, Scheduler scheduler) {
        this.agent = agent;
        this.scheduler = scheduler;
    }

    /** Puts the idle sessions of these runs to sleep, since they hold places that others are waiting for. */
    void makeRoom(List<RunSlot> slots, Runnable afterwards) {
        if (resting.isDue(scheduler.instant()) && makingRoom.compareAndSet(false, true)) {
            scheduler.execute(() -> {
                try {
                    slots.forEach(this::rest);
                    resting.reset();
                } catch (RuntimeException e) {
                    Failure failure = Diagnostics.failure(e);
                    resting.failed(scheduler.instant(), failure.retryAfter());
                    slots.stream()
                            .filter(slot -> slot.turnedAway && !failure.isPassing())
                            .forEach(slot -> slot.update(run -> RunMachine.note(
                                    run,
                                    "Idle sessions could not be put to sleep, so this run had to wait for a place. "
                                            + failure.getMessage())));
                } finally {
                    makingRoom.set(false);
                }
                afterwards.run();
            });
        }
    }

    private void rest(RunSlot slot) {
        Run run = slot.run();
        Session session = run.session();
        String turn = run.tag() + " " + run.turn().number();
        boolean idle = session != null
                && session.activity() == Session.Activity.WAITING
                && !run.state().isWorking()
                && run.state() != RunState.STOPPED;
        // Holding the slot keeps a message from setting out while its session is put to sleep.
        if (session == null || !idle || turn.equals(slot.restedAfter) || !slot.delivering.compareAndSet(false, true)) {
            return;
        }
        try {
            if (slot.run().turn().equals(run.turn()) && agent.putToSleep(session.id())) {
                creations.relax();
            }
            slot.restedAfter = turn;
        } catch (Failure failure) {
            // A session that refuses must not keep the others from being asked.
            slot.restedAfter = failure.isPassing() ? "" : turn;
            throw failure;
        } finally {
            slot.delivering.set(false);
        }
    }
}
