package app.docket.guard;

import java.time.Duration;
import java.time.Instant;

/** How long an agent has said nothing. It is counted from look to look, so that a laptop's sleep does not count. */
public final class SilenceClock {
    private final Duration betweenLooks;
    private Duration length = Duration.ZERO;
    private Instant lastLook = Instant.EPOCH;

    public SilenceClock(Duration betweenLooks) {
        this.betweenLooks = betweenLooks;
    }

    public synchronized void broken() {
        length = Duration.ZERO;
    }

    /** Returns the length so far, which grows only while it is the agent's turn to speak. */
    public synchronized Duration look(Instant now, boolean agentsTurn) {
        Duration passed = Duration.between(lastLook, now);
        lastLook = now;
        if (agentsTurn) {
            length = length.plus(passed.compareTo(betweenLooks) > 0 ? betweenLooks : passed);
        }
        return length;
    }
}
