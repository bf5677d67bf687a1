package app.docket.ui.common;

import app.docket.triage.Change;
import app.docket.triage.Changes;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** The feed that keeps views current: it brings the core's changes to the FX thread. They come in batches, so that a hundred runs cost one update. */
public final class Live implements AutoCloseable {
    private final Queue<Change> pending = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final List<Consumer<Change>> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> batchListeners = new CopyOnWriteArrayList<>();
    private final Runnable stopListening;

    public Live(Changes changes, Executor fxThread) {
        stopListening = changes.listen(change -> {
            pending.add(change);
            if (scheduled.compareAndSet(false, true)) {
                fxThread.execute(this::deliver);
            }
        });
    }

    private void deliver() {
        scheduled.set(false);
        for (Change change = pending.poll(); change != null; change = pending.poll()) {
            for (Consumer<Change> listener : listeners) {
                listener.accept(change);
            }
        }
        batchListeners.forEach(Runnable::run);
    }

    /** Returns what ends the listening. */
    public Runnable listen(Consumer<Change> listener) {
        listeners.add(listener);
        return () -> listeners.remove(listener);
    }

    /** Runs the update now, and once after each batch of changes. Returns what ends that. */
    public Runnable afterChanges(Runnable update) {
        update.run();
        batchListeners.add(update);
        return () -> batchListeners.remove(update);
    }

    @Override
    public void close() {
        stopListening.run();
    }
}
