package app.docket.triage.engine;

import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Texts;
import app.docket.model.Turn;
import app.docket.triage.Agent;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs a run's transitions and why, by states and numbers alone: its messages and plan can quote the issue. */
final class RunLog {
    private static final Logger LOG = LoggerFactory.getLogger(RunLog.class);

    private RunLog() {}

    static void added(Run run, Agent agent) {
        LOG.info(
                "#{} open -> {}: {} {}",
                run.issue().number(),
                run.state().jsonName(),
                run.session() == null ? "new run with" : "restored from",
                agent.id());
    }

    static void changed(Run before, Run after) {
        if (!milestones(before).equals(milestones(after))) {
            LOG.info(
                    "#{} {} -> {}: {}",
                    after.issue().number(),
                    before.state().jsonName(),
                    after.state().jsonName(),
                    Texts.lower(why(before, after)));
        }
    }

    private static List<Object> milestones(Run run) {
        return List.of(run.state(), run.tag(), run.turn().number(), run.turn().delivery(), run.mayBeLive());
    }

    private static String why(Run before, Run after) {
        Turn turn = after.turn();
        String message = "turn " + turn.number() + " (" + (turn.nudge() ? "nudge" : turn.kind()) + ")";
        if (!after.tag().equals(before.tag())) {
            return "a new session for " + message;
        } else if (turn.nudge() && !before.turn().nudge() && !turn.isDelivered()) {
            return "nothing usable came, so it asks once more; " + seen(after);
        } else if (turn.number() != before.turn().number() && !turn.isDelivered()) {
            return message + " was asked for";
        } else if (turn.delivery() != before.turn().delivery()) {
            return message
                    + switch (turn.delivery()) {
                        case UNCLEAR -> " is being sent";
                        case DELIVERED ->
                            " arrived"
                                    + (before.session() == null && after.session() != null
                                            ? " in session " + after.session().id()
                                            : "");
                        case PENDING -> " did not arrive";
                    };
        } else if (after.state() == RunState.STOPPED && after.message().isEmpty()) {
            return after.mayBeLive() ? "stop was asked for" : "no session is working";
        }
        return message + ", " + seen(after)
                + (after.state() == RunState.FAILED ? ", retry means " + after.recovery() : "");
    }

    private static String seen(Run run) {
        Session session = run.session();
        Plan plan = run.plan();
        return (session == null
                        ? "no session"
                        : "session " + session.activity()
                                + (session.cause() == Session.Cause.NONE ? "" : " (" + session.cause() + ")"))
                + (run.permission() == null ? "" : ", permission asked")
                + (plan == null
                        ? ", no report"
                        : ", report " + plan.phase() + " of turn " + plan.turn() + (run.stale() ? " (stale)" : ""));
    }
}
