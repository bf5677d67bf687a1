package app.docket.triage;

import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Observation;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Looks at all of one agent's live sessions together, and reads messages only where they are needed. */
final class Poller {
    /** Holds back new sessions after the agent has refused one for being too many. */
    final Backoff creations = new Backoff();

    private final Agent agent;
    private final Scheduler scheduler;
    private final Predicate<IssueKey> isOnScreen;
    private final Backoff backoff = new Backoff();
    private final AtomicInteger requests = new AtomicInteger();
    private final Backoff resting = new Backoff();
    private final AtomicBoolean makingRoom = new AtomicBoolean();

    Poller(Agent agent, Scheduler scheduler, Predicate<IssueKey> isOnScreen) {
        this.agent = agent;
        this.scheduler = scheduler;
        this.isOnScreen = isOnScreen;
    }

    /** A request during a look is not lost: a local agent's news gets one more look straight after. */
    void poll(Supplier<List<RunSlot>> slots, Runnable afterwards) {
        if (backoff.isDue(scheduler.instant()) && requests.getAndIncrement() == 0) {
            scheduler.execute(() -> {
                int seen;
                do {
                    seen = requests.get();
                    look(slots.get());
                } while (!requests.compareAndSet(agent.isLocal() ? seen : requests.get(), 0));
                afterwards.run();
            });
        }
    }

    /** Puts the idle sessions of these runs to sleep, since they hold places that others are waiting for. */
    void makeRoom(List<RunSlot> slots, Runnable afterwards) {
        if (resting.isDue(scheduler.instant()) && makingRoom.compareAndSet(false, true)) {
            scheduler.execute(() -> {
                try {
                    slots.forEach(this::rest);
                    resting.reset();
                } catch (RuntimeException e) {
                    Failure failure = Failure.of(e);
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

    private record Watched(RunSlot slot, Run run) {}

    private void look(List<RunSlot> slots) {
        Map<String, Watched> live = new LinkedHashMap<>();
        for (RunSlot slot : slots) {
            Run run = slot.run();
            if (run.needsPolling() && run.session() != null) {
                live.put(run.session().id(), new Watched(slot, run));
            }
        }
        if (live.isEmpty()) {
            return;
        }
        try {
            List<Session> sessions = agent.poll(List.copyOf(live.keySet()));
            backoff.reset();
            for (Session session : sessions) {
                Watched watched = live.get(session.id());
                if (watched != null && backoff.isDue(scheduler.instant())) {
                    observe(watched, session);
                }
            }
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            backoff.failed(scheduler.instant(), failure.retryAfter());
            live.values().forEach(watched -> failed(watched, failure));
        }
    }

    private void observe(Watched watched, Session session) {
        Run run = watched.run();
        if (run.state() == RunState.NEEDS_INPUT
                && session.equals(run.session())
                && run.notice().isEmpty()) {
            return;
        }
        try {
            boolean read = session.activity().isSettled()
                    || (session.activity() != Session.Activity.MISSING
                            && (agent.isLocal() || isOnScreen.test(run.issue())));
            List<ChatMessage> said = read ? agent.conversation(session.id()) : run.conversation();
            Plan inChat =
                    session.activity().isSettled() ? lastObject(said, run.turn().heardBefore()) : null;
            Repository repository = watched.slot().repository();
            Observation seen = new Observation(
                    session,
                    said,
                    inChat,
                    repository.ref(),
                    agent.isLocal(),
                    scheduler.instant(),
                    repository.formerRefs());
            watched.slot().updateIfStill(run, seen::applyTo);
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            if (failure.kind() == Failure.Kind.RATE_LIMIT || failure.kind() == Failure.Kind.OFFLINE) {
                backoff.failed(scheduler.instant(), failure.retryAfter());
            }
            failed(watched, failure);
        }
    }

    /** The newest report in this turn's messages, which a closing remark may follow. */
    static @Nullable Plan lastObject(List<ChatMessage> said, int heardBefore) {
        return said.stream().filter(ChatMessage::fromAgent).skip(heardBefore).toList().reversed().stream()
                .limit(3)
                .map(message -> PlanReader.fromMessage(message.text()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private void failed(Watched watched, Failure failure) {
        if (failure.isPassing()) {
            watched.slot().notice(Run.RECONNECTING + ": " + failure.getMessage());
        } else {
            watched.slot().updateIfStill(watched.run(), run -> RunMachine.fail(run, failure, scheduler.instant()));
        }
    }
}
