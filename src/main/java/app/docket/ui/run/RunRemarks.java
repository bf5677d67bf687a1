package app.docket.ui.run;

import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Turn;
import java.util.ArrayList;
import java.util.List;

/** What Docket itself has to say about a run, apart from the agent's words. Each text is empty when it does not apply. */
record RunRemarks(String stopped, String live, String refused, String held, String notes) {
    static RunRemarks of(Run run) {
        return new RunRemarks(
                run.state() == RunState.STOPPED ? run.message() : "",
                run.state() == RunState.FAILED && run.mayBeLive()
                        ? "The session may still be working, and spending. Stop ends it."
                        : "",
                run.awaitsExecute() ? "" : run.refusal(),
                run.state() == RunState.FAILED && run.holdsInstruction() ? held(run.turn()) : "",
                String.join("\n", run.notes()));
    }

    /** An Execute that was never sent has outdated nothing. */
    static boolean planIsOutdated(Run run) {
        return run.stale()
                && !(run.canRetry() && run.awaitsExecute() && !run.turn().asks(Turn.Kind.FOLLOW_UP));
    }

    /** Changes when something has gone otherwise than the user expects, which must not stay scrolled out of sight. */
    static String setback(Run run) {
        return run.canRetry() ? run.message() : run.refusal();
    }

    static String retryLabel(Run run) {
        return run.isCapped()
                ? "Retry with a new cap"
                : run.recovery() == Run.Recovery.NEW_SESSION ? "Retry in a new session" : "Retry";
    }

    private static String held(Turn turn) {
        List<String> parts = new ArrayList<>();
        if (turn.asks(Turn.Kind.EXECUTE)) {
            parts.add("the order to execute");
        }
        if (turn.asks(Turn.Kind.FOLLOW_UP)) {
            parts.add("your follow-up");
        }
        if (turn.asks(Turn.Kind.FIX)) {
            parts.add("the findings to fix");
        }
        return "Kept for Retry to send: " + String.join(" and ", parts) + ".";
    }
}
