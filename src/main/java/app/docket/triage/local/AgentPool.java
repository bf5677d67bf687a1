package app.docket.triage.local;

import app.docket.triage.Scheduler;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Limits how many local agents run, because each takes about 500 MB. Idle ones make room. */
final class AgentPool {
    static final int MOST_AT_ONCE = 3;
    static final Duration IDLE_TIME = Duration.ofMinutes(2);

    private final Semaphore places = new Semaphore(MOST_AT_ONCE, true);
    private final SequencedMap<LocalSession, Instant> idleSince = new LinkedHashMap<>();
    private final Set<LocalSession> reopenable = ConcurrentHashMap.newKeySet();
    private final Set<Thread> waiting = ConcurrentHashMap.newKeySet();
    private final Scheduler scheduler;

    AgentPool(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void enter(LocalSession session) throws InterruptedException {
        waiting.add(Thread.currentThread());
        try {
            if (session.isEnded()) {
                throw new InterruptedException();
            }
            if (!places.tryAcquire(0, TimeUnit.SECONDS)) {
                session.doing("Waiting for one of the " + MOST_AT_ONCE + " places for local agents");
                places.acquire();
                session.doing("Starting");
            }
        } finally {
            waiting.remove(Thread.currentThread());
        }
        synchronized (this) {
            idleSince.remove(session);
            releaseOldest(reopenable::contains, places.availablePermits());
            // One that cannot be loaded again loses its conversation, so it gets a longer grace.
            releaseOldest(idle -> !reopenable.contains(idle), MOST_AT_ONCE);
        }
    }

    private void releaseOldest(Predicate<LocalSession> which, int keep) {
        List<LocalSession> idle = idleSince.keySet().stream().filter(which).toList();
        idle.stream().limit(Math.max(0, idle.size() - keep)).forEach(this::release);
    }

    void leave(LocalSession session) {
        Instant now = scheduler.instant();
        synchronized (this) {
            if (session.hasProcess()) {
                idleSince.put(session, now);
            }
        }
        places.release();
        if (reopenable.contains(session)) {
            scheduler.after(IDLE_TIME, () -> releaseIfIdleSince(session, now));
        }
    }

    private synchronized void releaseIfIdleSince(LocalSession session, Instant since) {
        if (since.equals(idleSince.get(session))) {
            release(session);
        }
    }

    private void release(LocalSession session) {
        idleSince.remove(session);
        session.releaseProcess();
    }

    void note(LocalSession session, boolean canReopen) {
        if (canReopen) {
            reopenable.add(session);
        }
    }

    boolean mayReopen(LocalSession session) {
        return reopenable.contains(session);
    }

    /** Only a turn that waits for a place is interrupted: elsewhere that would break git's file channels. */
    synchronized void forget(LocalSession session, @Nullable Thread turn) {
        idleSince.remove(session);
        reopenable.remove(session);
        if (turn != null && waiting.contains(turn)) {
            turn.interrupt();
        }
    }
}
