package app.docket.playbook;

import app.docket.model.Decision;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a team can decide, with one key.
 *
 * @param key a digit, or one of E A G I D X L
 * @param when what it is for, or empty
 * @param ask what the room fills in first, in this order
 * @param builtIn which of Docket's own decisions this is, or null for one that a playbook defines
 */
public record Outcome(
        String key,
        String name,
        String when,
        ChangeSet changes,
        List<Ask> ask,
        @Nullable Decision builtIn) {
    public enum Ask {
        LABELS,
        ASSIGN,
        MILESTONE,
        TYPE,
        COMMENT,
        DUPLICATE_OF
    }

    public Outcome {
        ask = List.copyOf(ask);
    }

    /** Whether the issue leaves the tracker: it is closed or transferred. */
    public boolean closes() {
        return changes.close() != null
                || changes.transfer() != null
                || builtIn == Decision.DUPLICATE
                || builtIn == Decision.DECLINE;
    }

    public boolean executes() {
        return changes.execute() || builtIn == Decision.EXECUTE;
    }
}
