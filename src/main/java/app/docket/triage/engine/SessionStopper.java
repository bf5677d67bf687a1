package app.docket.triage.engine;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Observation;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Turn;
import app.docket.triage.Agent;
import app.docket.triage.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stops sessions and sees it through, because a service can accept a stop and do nothing. */
final class SessionStopper {
    private static final int LOOKS = 5;

    private final Map<String, Order> orders = new ConcurrentHashMap<>();
    private final Supplier<List<RunSlot>> slots;
    private final Scheduler scheduler;
    private final Runnable wake;

    private static final class Order {
        final RunSlot slot;
        final Backoff backoff = new Backoff();
        final AtomicBoolean busy = new AtomicBoolean();
        final AtomicInteger looks = new AtomicInteger();
        volatile @Nullable String sessionId;

        /** Until then a session can look asleep, and yet have a message to act on. */
        final Instant mayWakeUntil;

        final String url;

        Order(RunSlot slot, @Nullable Session session, Instant mayWakeUntil) {
            this.url = session == null ? "" : session.url();
            this.mayWakeUntil = mayWakeUntil;
            this.slot = slot;
            this.sessionId = session == null ? null : session.id();
        }
    }

    SessionStopper(Supplier<List<RunSlot>> slots, Scheduler scheduler, Runnable wake) {
        this.slots = slots;
        this.scheduler = scheduler;
        this.wake = wake;
    }

    /** The session is null when the create's answer is outstanding or was lost. */
    void stop(RunSlot slot, Run run, @Nullable Session session) {
        Turn turn = run.turn();
        boolean mayWake = run.session() != null
                && !turn.sawWork()
                && (run.unsettled() || turn.delivery() != Turn.Delivery.PENDING);
        orders.put(
                run.tag(),
                new Order(slot, session, mayWake ? turn.sentAt().plus(Observation.PICK_UP_TIME) : Instant.MIN));
        tell(slot, run.tag(), now -> RunMachine.notice(now, "Stopping the session"));
        pump();
        wake.run();
    }

    boolean isIdle() {
        return orders.isEmpty();
    }

    boolean isStopping(String tag) {
        return orders.containsKey(tag);
    }

    /** Whether any session of the issue is being stopped, the session of a run that was replaced included. */
    boolean isStopping(IssueKey issue) {
        return orders.values().stream().anyMatch(order -> order.slot.key.equals(issue));
    }

    void pump() {
        orders.forEach((tag, order) -> {
            if (order.backoff.isDue(scheduler.instant()) && order.busy.compareAndSet(false, true)) {
                scheduler.execute(() -> {
                    try {
                        attempt(tag, order);
                    } finally {
                        order.busy.set(false);
                    }
                });
            }
        });
    }

    private void attempt(String tag, Order order) {
        Agent agent = order.slot.agent;
        try {
            String id = order.sessionId != null
                    ? order.sessionId
                    : agent.findByTag(tag).stream()
                            .map(found -> found.session().id())
                            .findFirst()
                            .orElse(null);
            order.sessionId = id;
            boolean mayWake = scheduler.instant().isBefore(order.mayWakeUntil);
            if (id != null && (mayWake ? agent.stopWaking(id) : agent.stop(id))) {
                finish(tag, order, "");
            } else if (mayWake) {
                order.backoff.holdForOneTick(scheduler.instant());
            } else if (order.looks.incrementAndGet() >= LOOKS) {
                finish(
                        tag,
                        order,
                        id == null ? "" : "The stop was not confirmed. Check the session in " + agent.name() + ".");
            } else {
                order.backoff.failed(scheduler.instant(), Duration.ZERO);
            }
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            if (failure.isPassing()) {
                order.backoff.failed(scheduler.instant(), failure.retryAfter());
                tell(
                        order.slot,
                        tag,
                        run -> RunMachine.notice(run, "Still stopping the session: " + failure.getMessage()));
            } else {
                finish(
                        tag,
                        order,
                        "The session may still be running. Stop it in " + agent.name() + ". " + failure.getMessage());
            }
        }
    }

    /** The doubt is empty when the session is known not to be working. */
    private void finish(String tag, Order order, String doubt) {
        if (!order.equals(orders.get(tag))) {
            return;
        }
        order.slot.update(run -> !run.tag().equals(tag) || run.state().isActive()
                ? run
                : doubt.isEmpty() ? RunMachine.stopConfirmed(run) : RunMachine.stopUnconfirmed(run, doubt));
        if (!doubt.isEmpty()) {
            holdBackSuccessor(tag, order, doubt);
        }
        orders.remove(tag, order);
        wake.run();
    }

    /** The user has asked for a new session meanwhile, and must not pay for two unawares. */
    private void holdBackSuccessor(String tag, Order order, String doubt) {
        Failure failure = new Failure(
                Failure.Kind.REFUSED,
                "No new session was started, because the earlier one did not stop"
                        + (order.url.isEmpty() ? "" : " (" + order.url + ")") + ". " + doubt);
        slots.get().stream()
                .filter(slot -> slot.key.equals(order.slot.key))
                .forEach(slot -> slot.update(run -> run.tag().equals(tag) || run.session() != null
                        ? run
                        : RunMachine.fail(run, failure, scheduler.instant())));
    }

    private static void tell(RunSlot slot, String tag, UnaryOperator<Run> notice) {
        slot.update(run -> run.tag().equals(tag) && run.state() == RunState.STOPPED ? notice.apply(run) : run);
    }
}
