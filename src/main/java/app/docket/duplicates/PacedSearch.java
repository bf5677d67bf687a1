package app.docket.duplicates;

import app.docket.model.Failure;
import app.docket.search.IssueFinder;
import app.docket.search.IssueFinder.Backend;
import app.docket.search.IssueFinder.Page;
import app.docket.search.Order;
import app.docket.search.Query;
import app.docket.triage.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One action's searches, sent one at a time and within the rate limit. */
final class PacedSearch {
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);
    private static final Duration STEP = Duration.ofSeconds(1);
    private static final int TRIES = 3;

    private final IssueFinder finder;
    private final Scheduler scheduler;
    private final BooleanSupplier stopped;
    private final Consumer<Duration> waiting;
    /** A hybrid search has a limit of its own. */
    private final Map<Backend, Instant> allowedFrom = new EnumMap<>(Backend.class);

    /** The listener hears how long a wait has left, each second, and zero when it ends. */
    PacedSearch(IssueFinder finder, Scheduler scheduler, BooleanSupplier stopped, Consumer<Duration> waiting) {
        this.finder = finder;
        this.scheduler = scheduler;
        this.stopped = stopped;
        this.waiting = waiting;
    }

    /** Asks once more when the search runs out of time. Throws a {@link CancellationException} once the action is stopped. */
    Page search(Query query, Order order, Backend backend) {
        Page first = send(query, order, backend);
        if (!first.incomplete()) {
            return first;
        }
        Page second = send(query, order, backend);
        return second.incomplete() && second.issues().size() < first.issues().size() ? first : second;
    }

    private Page send(Query query, Order order, Backend backend) {
        for (int tries = 1; ; tries++) {
            waitUntil(allowedFrom.getOrDefault(backend, Instant.MIN));
            try {
                Page page = finder.search(query, order, backend, 1);
                allowedFrom.put(backend, scheduler.instant().plus(page.pause()));
                return page;
            } catch (Failure failure) {
                if (!failure.isPassing()
                        || tries == TRIES
                        || failure.retryAfter().compareTo(LONGEST_WAIT) > 0) {
                    throw failure;
                }
                allowedFrom.put(
                        backend, scheduler.instant().plus(failure.retryAfter()).plus(STEP));
            }
        }
    }

    private void waitUntil(Instant end) {
        boolean waited = false;
        for (; !isStopped() && scheduler.instant().isBefore(end); waited = true) {
            waiting.accept(Duration.between(scheduler.instant(), end));
            scheduler.pause(STEP);
        }
        if (isStopped()) {
            throw new CancellationException();
        } else if (waited) {
            waiting.accept(Duration.ZERO);
        }
    }

    private boolean isStopped() {
        return stopped.getAsBoolean() || Thread.currentThread().isInterrupted();
    }
}
