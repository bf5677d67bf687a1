package app.docket.triage;

import static java.util.Objects.requireNonNullElse;

import app.docket.diagnostics.Diagnostics;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** A call that runs beside the current one. Closing it cancels it. */
public final class Fork<T> implements AutoCloseable {
    private final FutureTask<T> task;

    public Fork(Callable<T> call) {
        task = new FutureTask<>(call);
        // A virtual thread's first wait for a socket starts a poller, for which the JVM waits 0.3 s when a command
        // exits.
        Thread.ofPlatform().daemon().name("docket-fork").start(task);
    }

    public T join() {
        try {
            return task.get();
        } catch (ExecutionException e) {
            throw Diagnostics.failure(requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        task.cancel(true);
    }
}
