package app.docket.triage.engine;

import app.docket.advice.Advice;
import app.docket.advice.Vetting;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.triage.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds a run's plan against the repository as it is cached now: what stands of its advice, and what has changed since. */
public final class PlanChecks {
    private final Workspace workspace;

    public PlanChecks(Workspace workspace) {
        this.workspace = workspace;
    }

    public Optional<Advice> advice(Run run) {
        return Optional.of(run)
                .filter(Run::awaitsDecision)
                .flatMap(this::vet)
                .filter(advice -> !advice.executes() || run.canExecute())
                .map(advice -> advice.alsoWithout(run.basis().leftOut()));
    }

    public List<String> leftOut(Run run) {
        if (!run.awaitsDecision()) {
            return List.of();
        }
        return advice(run)
                .map(Advice::dropped)
                .or(() -> Optional.ofNullable(run.plan())
                        .map(Plan::recommendation)
                        .map(said -> List.of(Vetting.whyNot(said))))
                .orElse(run.basis().leftOut());
    }

    public @Nullable Plan vetted(Run run) {
        Plan plan = run.plan();
        return plan == null
                ? null
                : plan.withRecommendation(vet(run).map(Advice::recommendation).orElse(null));
    }

    private Optional<Advice> vet(Run run) {
        Plan plan = run.plan();
        if (plan == null || plan.recommendation() == null) {
            return Optional.empty();
        }
        List<Integer> candidates = run.basis().candidates();
        return workspace
                .find(run.issue().repo())
                .flatMap(repo -> repo.issue(run.issue().number())
                        .flatMap(issue -> Vetting.of(plan, issue, repo, workspace.setup(repo.id()), candidates)));
    }

    public List<String> outdated(Run run) {
        Run.Basis basis = run.awaitsDecision() ? run.basis() : Run.Basis.UNKNOWN;
        RepoId id = run.issue().repo();
        List<String> changed = new ArrayList<>();
        workspace
                .find(id)
                .flatMap(repo -> repo.issue(run.issue().number()))
                .filter(issue ->
                        basis.issueUpdatedAt() != null && issue.updatedAt().isAfter(basis.issueUpdatedAt()))
                .ifPresent(_ -> changed.add("The issue has changed since this plan was made."));
        String head = workspace.setup(id).catalog().head();
        if (!head.isEmpty() && !basis.commit().isEmpty() && !head.startsWith(basis.commit())) {
            changed.add("The default branch has moved on since this plan was made on "
                    + basis.commit().substring(0, Math.min(7, basis.commit().length())) + ".");
        }
        return changed;
    }
}
