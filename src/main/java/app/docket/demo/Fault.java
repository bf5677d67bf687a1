package app.docket.demo;

import app.docket.triage.Json;

/** A way for a simulated service to misbehave. */
public sealed interface Fault {
    /** Answers this, and does nothing. */
    record Instead(Reply reply) implements Fault {}

    enum Wire implements Fault {
        /** Drops the connection, and does nothing. */
        RESET,
        /** Does the work, then drops the connection. */
        LOST_ANSWER,
        /** Does the work, then answers 502. */
        BAD_GATEWAY,
        /** Does the work, then sends half of the answer. */
        CUT,
        /** Does the work, then sends something that is not JSON. */
        MALFORMED,
        /** Does the work, then says nothing for longer than a test's client waits. */
        STALL
    }

    static Fault status(int status) {
        return new Instead(Reply.json(
                status, Json.object().put("message", "Simulated fault").put("detail", "Simulated fault")));
    }
}
