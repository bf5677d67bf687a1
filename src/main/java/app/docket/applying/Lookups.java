package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.Texts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a pass has to ask GitHub before it can send a name. Each question is asked once. */
final class Lookups {
    private final IssueTracker tracker;
    private final Map<String, IssueEditor.Target> targets = new HashMap<>();
    private @Nullable Map<String, Integer> milestones;
    private Optional<List<String>> types = Optional.empty();
    private boolean hasAskedForTypes;
    private boolean hasCopilot;

    Lookups(IssueTracker tracker) {
        this.tracker = tracker;
    }

    /** Null for an empty title. */
    @Nullable
    Integer milestone(String title) {
        if (title.isBlank()) {
            return null;
        } else if (milestones == null) {
            milestones = tracker.editor().requireMilestones();
        }
        return milestones.get(Names.real("milestone", title, List.copyOf(milestones.keySet())));
    }

    /** In its real spelling, where GitHub lists the types. Null for an empty name. */
    @Nullable
    String type(String name) {
        if (name.isBlank()) {
            return null;
        } else if (!hasAskedForTypes) {
            types = tracker.editor().types();
            hasAskedForTypes = true;
        }
        return types.map(real -> Names.real("issue type", name, real)).orElse(name.strip());
    }

    IssueEditor.Target target(String fullName) {
        return targets.computeIfAbsent(
                Texts.lower(fullName.strip()), _ -> tracker.editor().target(fullName.strip()));
    }

    void requireCopilot() {
        hasCopilot = hasCopilot || tracker.editor().offersCopilot();
        if (!hasCopilot) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "Copilot cannot be assigned in this repository with this token. It needs a person's token,"
                            + " and Copilot's cloud agent turned on for the repository.");
        }
    }
}
