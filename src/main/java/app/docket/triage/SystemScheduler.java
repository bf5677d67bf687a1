package app.docket.triage;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CancellationException;

/** Real time, with a virtual thread for each task. */
public final class SystemScheduler implements Scheduler {
    @Override
    public Instant instant() {
        return Instant.now();
    }

    @Override
    public void execute(Runnable task) {
        Thread.ofVirtual().name("docket-task").start(task);
    }

    @Override
    public void after(Duration delay, Runnable task) {
        execute(() -> {
            pause(delay);
            task.run();
        });
    }

    @Override
    public void pause(Duration time) {
        try {
            Thread.sleep(time);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
