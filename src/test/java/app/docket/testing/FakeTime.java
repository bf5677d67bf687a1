package app.docket.testing;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.triage.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CopyOnWriteArrayList;

/** A clock that moves only when told to. Tasks run on real threads, and each step waits for them. */
public final class FakeTime implements Scheduler {
    private record Due(Instant at, long order, Runnable task) {}

    private final PriorityQueue<Due> waiting =
            new PriorityQueue<>(Comparator.comparing(Due::at).thenComparingLong(Due::order));
    private final List<Throwable> escaped = new CopyOnWriteArrayList<>();
    private volatile Instant now = Instant.parse("2026-03-02T09:00:00Z");
    private long order;
    private int running;

    @Override
    public Instant instant() {
        return now;
    }

    @Override
    public synchronized void execute(Runnable task) {
        running++;
        Thread.ofVirtual().start(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                escaped.add(e);
            } finally {
                finished();
            }
        });
    }

    private synchronized void finished() {
        running--;
        notifyAll();
    }

    @Override
    public synchronized void after(Duration delay, Runnable task) {
        waiting.add(new Due(now.plus(delay), order++, task));
    }

    /** Time passes without any timer firing, which is also what a laptop's sleep does. */
    @Override
    public synchronized void pause(Duration time) {
        now = now.plus(time);
    }

    /** Waits for the tasks under way, and fails if one of them threw. */
    public synchronized void settle() {
        long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        try {
            while (running > 0) {
                assertThat(deadline - System.nanoTime())
                        .as("time left for background tasks to end")
                        .isPositive();
                wait(1000);
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        if (!escaped.isEmpty()) {
            throw new AssertionError("A background task threw", escaped.removeFirst());
        }
    }

    public synchronized void advance(Duration time) {
        settle();
        Instant end = now.plus(time);
        while (!waiting.isEmpty() && !waiting.peek().at().isAfter(end)) {
            Due due = waiting.poll();
            now = due.at().isAfter(now) ? due.at() : now;
            execute(due.task());
            settle();
        }
        now = end.isAfter(now) ? end : now;
    }

    public void advance(int seconds) {
        advance(Duration.ofSeconds(seconds));
    }

    public synchronized boolean hasTimers() {
        return !waiting.isEmpty();
    }
}
