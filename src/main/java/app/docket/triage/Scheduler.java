package app.docket.triage;

import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.Executor;

/** The clock and the background threads, injected so that tests can move time by hand. */
public interface Scheduler extends InstantSource, Executor {
    /** Runs the task in the background once the delay has passed. */
    void after(Duration delay, Runnable task);

    /** Holds the calling background thread. */
    void pause(Duration time);
}
