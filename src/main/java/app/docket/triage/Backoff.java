package app.docket.triage;

import java.time.Duration;
import java.time.Instant;

/** When to try again after passing failures: 3 s, doubling up to a minute, or as long as the service asks. */
final class Backoff {
    private static final Duration LONGEST = Duration.ofSeconds(60);
    private static final Duration LONGEST_ASKED = Duration.ofMinutes(15);

    private int failures;
    private Instant notBefore = Instant.MIN;

    synchronized boolean isDue(Instant now) {
        return !now.isBefore(notBefore);
    }

    synchronized void failed(Instant now, Duration asked) {
        long doubled = Math.min(Runs.TICK.toSeconds() << Math.min(failures++, 10), LONGEST.toSeconds());
        notBefore = now.plusSeconds(Math.max(doubled, Math.min(asked.toSeconds(), LONGEST_ASKED.toSeconds())));
    }

    synchronized void holdForOneTick(Instant now) {
        notBefore = now.plusSeconds(1);
    }

    synchronized void reset() {
        failures = 0;
        notBefore = Instant.MIN;
    }
}
