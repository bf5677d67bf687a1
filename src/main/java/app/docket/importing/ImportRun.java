package app.docket.importing;

import app.docket.applying.ApplyPass;
import app.docket.applying.Creations;
import app.docket.applying.MeetingLedger;
import app.docket.applying.WriteResult;
import app.docket.model.Meeting;
import app.docket.model.Write;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Carries out a plan in the files' order. An issue's updates are a pass of Apply, and all passes keep one pace. */
final class ImportRun {
    private final ImportPlan plan;
    private final ApplyPass.Means means;
    private final Creations creations;

    ImportRun(ImportPlan plan, ApplyPass.Means means) {
        this.plan = plan;
        this.means = means;
        this.creations = new Creations(means);
    }

    List<WriteResult> run(Consumer<String> progress) {
        List<WriteResult> results = new ArrayList<>();
        int begun = 0;
        for (ImportPlan.Step step : plan.steps) {
            if (!(step instanceof ImportPlan.Skip)) {
                progress.accept("Importing issue " + ++begun + " of " + (plan.creations() + plan.updates()) + ".");
            }
            switch (step) {
                case ImportPlan.Skip skip -> results.add(skip.why());
                case ImportPlan.Update update -> results.addAll(apply(update.number(), update.writes()));
                case ImportPlan.Create create -> {
                    WriteResult created = creations.create(create.draft(), create.milestone());
                    results.add(created);
                    if (create.close() != null
                            && created.number() != 0
                            && created.status() != WriteResult.Status.SKIPPED) {
                        results.addAll(
                                apply(created.number(), List.of(Write.pending(created.number(), create.close(), ""))));
                    }
                }
            }
        }
        return results;
    }

    private List<WriteResult> apply(int number, List<Write> writes) {
        Meeting alone = Meeting.start(plan.repo, List.of(number), Instant.EPOCH).withWrites(writes);
        ApplyPass pass = new ApplyPass(new MeetingLedger(alone), alone, means, Set.of(ApplyPass.Manner.EDITS_CLOSED));
        pass.run();
        pass.lookForLostAnswers();
        return pass.results();
    }
}
