package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Stops sessions and sees it through, because a service can accept a stop and do nothing. */
final class Stopper {
    private static final int LOOKS = 5;

    private final Map<String, Order> orders = new ConcurrentHashMap<>();
    private final Scheduler scheduler;
    private final Runnable wake;

    private static final class Order {
        final RunSlot slot;
        final Backoff backoff = new Backoff();
        final AtomicBoolean busy = new AtomicBoolean();
        final AtomicInteger looks = new AtomicInteger();
        volatile @Nullable String sessionId;

        Order(RunSlot slot, @Nullable String sessionId) {
            this.slot = slot;
            this.sessionId = sessionId;
        }
    }

    Stopper(Scheduler scheduler, Runnable wake) {
        this.scheduler = scheduler;
        this.wake = wake;
    }

    /** The session's id is null when the create's answer is outstanding or was lost. */
    void stop(RunSlot slot, String tag, @Nullable String sessionId) {
        orders.put(tag, new Order(slot, sessionId));
        tell(slot, tag, "Stopping the session");
        pump();
        wake.run();
    }

    boolean isIdle() {
        return orders.isEmpty();
    }

    boolean isStopping(String tag) {
        return orders.containsKey(tag);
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
            if (id != null && agent.stop(id)) {
                finish(tag, order, "");
            } else if (order.looks.incrementAndGet() >= LOOKS) {
                finish(
                        tag,
                        order,
                        id == null ? "" : "The stop was not confirmed. Check the session in " + agent.name() + ".");
            } else {
                order.backoff.failed(scheduler.instant(), Duration.ZERO);
            }
        } catch (RuntimeException e) {
            Failure failure = Failure.of(e);
            if (failure.isPassing()) {
                order.backoff.failed(scheduler.instant(), failure.retryAfter());
                tell(order.slot, tag, "Still stopping the session: " + failure.getMessage());
            } else {
                finish(
                        tag,
                        order,
                        "The session may still be running. Stop it in " + agent.name() + ". " + failure.getMessage());
            }
        }
    }

    private void finish(String tag, Order order, String notice) {
        if (order.equals(orders.get(tag))) {
            tell(order.slot, tag, notice);
            orders.remove(tag, order);
        }
    }

    private static void tell(RunSlot slot, String tag, String notice) {
        slot.update(
                run -> run.tag().equals(tag) && run.state() == RunState.STOPPED ? RunMachine.notice(run, notice) : run);
    }
}
