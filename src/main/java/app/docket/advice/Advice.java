package app.docket.advice;

import app.docket.model.Decision;
import app.docket.model.Plan;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import java.util.List;

/**
 * A recommendation after {@link Vetting}: every name in it exists, and its reply is inert. It is no decision until a
 * person takes it.
 *
 * @param recommendation what is left of the agent's, in the real spellings
 * @param changes the outcome's own, with the agent's labels, assignee, original and reply filled in
 * @param missing what the outcome needs and the agent did not supply, so the room has to
 * @param dropped what was left out, a sentence each
 */
public record Advice(
        Outcome outcome,
        Plan.Recommendation recommendation,
        ChangeSet changes,
        List<Outcome.Ask> missing,
        List<String> dropped) {
    public Advice {
        missing = List.copyOf(missing);
        dropped = List.copyOf(dropped);
    }

    public String reason() {
        return recommendation.reason();
    }

    /** Whether the issue leaves the tracker: it is closed or transferred. */
    public boolean closes() {
        return closes(outcome);
    }

    static boolean closes(Outcome outcome) {
        return outcome.changes().close() != null
                || outcome.changes().transfer() != null
                || outcome.builtIn() == Decision.DUPLICATE
                || outcome.builtIn() == Decision.DECLINE;
    }

    public boolean executes() {
        return executes(outcome);
    }

    static boolean executes(Outcome outcome) {
        return outcome.changes().execute() || outcome.builtIn() == Decision.EXECUTE;
    }

    /** The whole comment that would be posted, or empty. */
    public String comment() {
        return changes.comment() == null ? "" : changes.comment();
    }

    /** Whether the room must have had all of it on screen before one key takes it. */
    public boolean needsReading() {
        return closes() || !comment().isEmpty();
    }
}
