package app.docket.advice;

import app.docket.deciding.Choice;
import app.docket.model.Plan;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A recommendation after {@link Vetting}: every name in it exists, and its reply is inert. It is no decision until a
 * person takes it.
 *
 * @param recommendation what is left of the agent's, in the real spellings
 * @param missing what the outcome needs and the agent did not supply, so the room has to
 * @param dropped what was left out, a sentence each
 */
public record Advice(
        Outcome outcome, Plan.Recommendation recommendation, List<Outcome.Ask> missing, List<String> dropped) {
    public Advice {
        missing = List.copyOf(missing);
        dropped = List.copyOf(dropped);
    }

    public String reason() {
        return recommendation.reason();
    }

    /** Whether the issue leaves the tracker: it is closed or transferred. */
    public boolean closes() {
        return outcome.closes();
    }

    /** Whether it is to wait: for the reporter, or for a later meeting. */
    public boolean waits() {
        String comment = outcome.changes().comment();
        return !executes()
                && (List.of("I", "L").contains(outcome.key()) || (comment != null && comment.contains("{questions}")));
    }

    /** With what was left out before the plan was saved. */
    public Advice alsoWithout(List<String> earlier) {
        return new Advice(
                outcome,
                recommendation,
                missing,
                Stream.concat(earlier.stream(), dropped.stream()).distinct().toList());
    }

    public boolean executes() {
        return outcome.executes();
    }

    /** What is missing, such as "the original and a milestone". */
    public String lacks() {
        return missing.stream()
                .map(ask -> switch (ask) {
                    case LABELS -> "labels";
                    case ASSIGN -> "an assignee";
                    case MILESTONE -> "a milestone";
                    case TYPE -> "a type";
                    case COMMENT -> "a reply";
                    case DUPLICATE_OF -> "the original";
                })
                .collect(Collectors.joining(" and "));
    }

    /** The outcome, with what the agent filled in. */
    public Choice choice() {
        return Choice.of(outcome)
                .filledWith(ChangeSet.builder()
                        .addLabels(recommendation.labels())
                        .assign(recommendation.assignee().isEmpty() ? List.of() : List.of(recommendation.assignee()))
                        .duplicateOf(recommendation.duplicateOf().isEmpty() ? null : "#" + recommendation.duplicateOf())
                        .build())
                .withReply(recommendation.reply());
    }
}
