package app.docket.testing;

import app.docket.duplicates.DuplicateSearch;
import app.docket.plans.SavedPlans;
import app.docket.plans.Successors;
import app.docket.triage.Json;
import app.docket.triage.Triage;

/** Plans as a meeting file would hand them over, without the file. */
public final class Saved {
    private Saved() {}

    public static SavedPlans plansOf(Triage triage) {
        return new SavedPlans(
                triage.workspace(),
                triage.runs(),
                triage.restoring(),
                new Successors(triage),
                triage.get(DuplicateSearch.class),
                triage.scheduler());
    }

    public static void loadPlan(World world, int number) {
        world.connect();
        plansOf(world.triage).restore(world.key(number), Json.object().put("summary", "A saved plan"), Json.object());
    }
}
