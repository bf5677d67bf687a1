package app.docket.deciding;

import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import java.util.Set;

/**
 * An outcome with what the room filled in.
 *
 * @param filled goes over the outcome's own changes: lists are joined, and single values, the comment too, replace
 * @param reply goes where the comment says {@code {reply}}, else after it
 * @param newLabels labels that may be created
 */
public record Choice(Outcome outcome, ChangeSet filled, String reply, Set<String> newLabels) {
    public Choice {
        newLabels = Set.copyOf(newLabels);
    }

    public static Choice of(Outcome outcome) {
        return new Choice(outcome, ChangeSet.NONE, "", Set.of());
    }

    public Choice filledWith(ChangeSet changes) {
        return new Choice(outcome, changes, reply, newLabels);
    }

    public Choice withReply(String text) {
        return new Choice(outcome, filled, text, newLabels);
    }

    public Choice creating(Set<String> labels) {
        return new Choice(outcome, filled, reply, labels);
    }
}
