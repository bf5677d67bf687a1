package app.docket.deciding;

import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds plans that would change the same files. */
public final class Overlaps {
    private Overlaps() {}

    /** A warning for each other plan that is staged or under way, and shares files with this issue's. */
    public static List<String> of(int issue, Plan plan, Meeting meeting, List<Run> runs) {
        Set<String> own = plan.paths();
        List<String> warnings = new ArrayList<>();
        for (Run other : runs) {
            int number = other.issue().number();
            boolean goesAhead = other.state() == RunState.EXECUTING
                    || other.state() == RunState.READY_TO_PUSH
                    || meeting.writesFor(number).stream()
                            .anyMatch(write -> write.kind().executes() && write.isOutstanding());
            List<String> shared = other.plan() == null || !goesAhead || number == issue
                    ? List.of()
                    : other.plan().paths().stream()
                            .filter(own::contains)
                            .sorted()
                            .toList();
            if (!shared.isEmpty()) {
                warnings.add("The plan for #" + number + " also changes "
                        + Texts.shorten(String.join(", ", shared), 160) + ".");
            }
        }
        return warnings;
    }
}
