package app.docket.sessions;

import app.docket.model.Plan;
import app.docket.model.Plan.Phase;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;

/** How an earlier session stands, as far as a list of sessions shows. */
public enum Standing {
    WORKING("working"),
    NEEDS_INPUT("waiting for an answer"),
    READY("ready"),
    FINISHED("finished"),
    STOPPED("stopped"),
    ARCHIVED("archived"),
    CAPPED("at its spend cap"),
    FAILED("failed");

    private final String words;

    Standing(String words) {
        this.words = words;
    }

    public static Standing of(Session session) {
        Plan report = session.output();
        Phase phase = report == null ? Phase.UNKNOWN : report.phase();
        boolean hasPull = !session.pullUrls().isEmpty()
                || (report != null && !report.prUrl().isBlank());
        if (session.activity() == Activity.STARTING || session.activity() == Activity.WORKING) {
            return WORKING;
        } else if (hasPull && phase == Phase.COMPLETED) {
            return FINISHED;
        } else if (session.cause() != Cause.NONE) {
            return of(session.cause());
        } else if (session.activity() == Activity.ENDED) {
            return STOPPED;
        } else if (session.activity() == Activity.HALTED
                || session.activity() == Activity.MISSING
                || phase == Phase.FAILED) {
            return FAILED;
        } else if (session.activity() == Activity.NEEDS_APPROVAL || phase == Phase.NEEDS_INPUT) {
            return NEEDS_INPUT;
        } else if (!session.pullUrls().isEmpty()) {
            return FINISHED;
        }
        // Some agents also call a finished plan completed, but then no step of it is done.
        boolean executedInVain = report != null
                && phase == Phase.COMPLETED
                && report.steps().stream().anyMatch(Plan.Step::done);
        return executedInVain ? FAILED : READY;
    }

    private static Standing of(Cause cause) {
        return switch (cause) {
            case STOPPED -> STOPPED;
            case ARCHIVED -> ARCHIVED;
            case CAPPED -> CAPPED;
            case FAULT, NONE -> FAILED;
        };
    }

    /** To follow "the session is". */
    public String words() {
        return words;
    }

    /** Whether only a person who names the session may take it further. */
    public boolean isLeftAlone() {
        return this == STOPPED || this == ARCHIVED || this == CAPPED || this == FAILED;
    }
}
