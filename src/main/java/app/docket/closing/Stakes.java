package app.docket.closing;

import static java.util.stream.Collectors.joining;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.Turn;
import java.util.ArrayList;
import java.util.List;

/**
 * What closing would touch, as of one moment.
 *
 * @param going runs whose agent is, or may be, at work
 * @param unsent runs that hold an instruction which no agent is about to get
 * @param unpushed issues with a local agent's changes that are neither pushed nor saved
 * @param unrestorable runs whose plan exists only in this process
 * @param unapplied how many issues have a decision that is not applied, and is not being applied
 * @param busy whether something that was ordered is still on its way: Apply, a message or a stop
 */
public record Stakes(
        List<Run> going,
        List<Run> unsent,
        List<IssueKey> unpushed,
        List<Run> unrestorable,
        long unapplied,
        boolean unsavedMinutes,
        boolean busy) {
    private static final int MOST_NAMED = 8;

    public boolean isNothing() {
        return going.isEmpty() && unpushed.isEmpty() && losses().isEmpty() && !busy;
    }

    /** A sentence for each thing that is lost whatever the user chooses. Unpushed work is not: it is kept as a patch. */
    public List<String> losses() {
        List<String> losses =
                new ArrayList<>(unsent.stream().map(Stakes::unsent).toList());
        if (!unrestorable.isEmpty()) {
            losses.add("A local agent's plans cannot be restored: " + numbers(unrestorable) + ".");
        }
        if (unapplied > 0) {
            losses.add(unapplied(unapplied));
        }
        if (unsavedMinutes) {
            losses.add("The meeting's minutes and notes are not saved.");
        }
        return losses;
    }

    /** Those of the active runs that have no session yet, and so cannot go on without Docket. */
    public List<Run> queued() {
        return going.stream().filter(Stakes::isUnstarted).toList();
    }

    static boolean isUnstarted(Run run) {
        return run.state() == RunState.QUEUED && run.turn().delivery() == Turn.Delivery.PENDING;
    }

    public static String unapplied(long issues) {
        return (issues == 1 ? "1 issue has a decision that is" : issues + " issues have decisions that are")
                + " not applied yet.";
    }

    /** Quotes the user's words, since this may be the last place where they are. */
    static String unsent(Run run) {
        String what = switch (run.turn().kind()) {
            case SCOPE -> "The request to scope it";
            case EXECUTE -> "Execute";
            case FIX -> "The request for fixes";
            case CONTINUE -> "The retry";
            case FOLLOW_UP -> "Your follow-up";
        };
        String words = run.turn().textOf(Turn.Kind.FOLLOW_UP);
        return "#" + run.issue().number() + ": " + what
                + (run.turn().delivery() == Turn.Delivery.UNCLEAR ? " may not have" : " has not")
                + " reached the agent" + (words.isEmpty() ? "." : ": \"" + words + '"');
    }

    private static String numbers(List<Run> runs) {
        return runs.stream()
                        .limit(MOST_NAMED)
                        .map(run -> "#" + run.issue().number())
                        .collect(joining(", "))
                + (runs.size() > MOST_NAMED ? " and " + Texts.count(runs.size() - MOST_NAMED, "other") : "");
    }
}
