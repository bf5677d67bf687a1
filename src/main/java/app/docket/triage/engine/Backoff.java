package app.docket.triage.engine;

import app.docket.triage.Runs;
import java.time.Duration;
import java.time.Instant;

/** When to try again after passing failures: 3 s, doubling up to a minute, or as long as the service asks. */
final class Backoff {
    private static final Duration LONGEST = Duration.ofSeconds(60);
    private static final Duration LONGEST_ASKED = Duration.ofMinutes(15);

    private int failures;
    private Instant notBefore = Instant.MIN;
    private Instant askedFor = Instant.MIN;

    synchronized boolean isDue(Instant now) {
        return !now.isBefore(notBefore);
    }

    synchronized void failed(Instant now, Duration asked) {
        long doubled = Math.min(Runs.TICK.toSeconds() << Math.min(failures++, 10), LONGEST.toSeconds());
        long wanted = Math.min(asked.toSeconds(), LONGEST_ASKED.toSeconds());
        askedFor = now.plusSeconds(wanted);
        notBefore = now.plusSeconds(Math.max(doubled, wanted));
    }

    /** The cause may be gone, so only the wait that the service asked for is left. */
    synchronized void relax() {
        failures = 0;
        notBefore = askedFor;
    }

    synchronized void holdForOneTick(Instant now) {
        notBefore = now.plusSeconds(1);
    }

    synchronized void reset() {
        failures = 0;
        askedFor = Instant.MIN;
        notBefore = Instant.MIN;
    }
}
