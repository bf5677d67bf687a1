package app.docket.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The object that the agent keeps current. Missing texts and lists are empty, and missing numbers are null. */
public record Plan(
        @Nullable Integer turn,
        Phase phase,
        @Nullable Integer progressPct,
        Confidence confidence,
        String confidenceReason,
        String summary,
        List<Step> steps,
        List<String> risks,
        List<String> dependencies,
        List<String> files,
        List<String> openQuestions,
        @Nullable Double estimatedHours,
        String branchSuggestion,
        String evidence,
        String prUrl) {

    public enum Phase {
        UNKNOWN,
        SCOPING,
        NEEDS_INPUT,
        PLAN_READY,
        EXECUTING,
        COMPLETED,
        FAILED
    }

    public record Step(int number, String description, boolean done) {}

    public Plan {
        steps = List.copyOf(steps);
        risks = List.copyOf(risks);
        dependencies = List.copyOf(dependencies);
        files = List.copyOf(files);
        openQuestions = List.copyOf(openQuestions);
    }

    /** Whether there is anything to read or execute. */
    public boolean hasContent() {
        return !summary.isBlank() || !steps.isEmpty();
    }

    /** This report, with the parts that it leaves out taken from the plan being executed. */
    public Plan over(Plan agreed) {
        boolean repeatsPlan = !steps.isEmpty();
        boolean rated = confidence != Confidence.UNKNOWN;
        return new Plan(
                turn,
                phase,
                progressPct,
                rated ? confidence : agreed.confidence,
                rated ? confidenceReason : agreed.confidenceReason,
                summary.isBlank() ? agreed.summary : summary,
                repeatsPlan ? steps : agreed.steps,
                repeatsPlan ? risks : agreed.risks,
                repeatsPlan ? dependencies : agreed.dependencies,
                files.isEmpty() ? agreed.files : files,
                openQuestions,
                estimatedHours == null ? agreed.estimatedHours : estimatedHours,
                branchSuggestion.isBlank() ? agreed.branchSuggestion : branchSuggestion,
                evidence,
                prUrl);
    }

    /** Whether approving one approves the other: they differ at most in progress, estimates and reports. */
    public boolean isSameWorkAs(@Nullable Plan other) {
        return other != null && work().equals(other.work());
    }

    private List<Object> work() {
        return List.of(
                summary,
                steps.stream().map(Step::description).toList(),
                confidence,
                risks,
                dependencies,
                files,
                openQuestions);
    }

    /** High confidence, at most two hours, and nothing to ask. */
    public boolean isQuickWin() {
        return confidence == Confidence.HIGH
                && estimatedHours != null
                && estimatedHours <= 2
                && openQuestions.isEmpty();
    }

    /** The files alone, without the remarks and quotes that a model puts around them. */
    public Set<String> paths() {
        return files.stream()
                .map(file -> file.replace("`", "")
                        .replaceFirst("(?s)(?::| \\(| [-–—] ).*", "")
                        .replaceFirst("^\\.?/", "")
                        .strip())
                .filter(path -> !path.isEmpty())
                .collect(Collectors.toSet());
    }

    /** What the team should hear before it executes this plan. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (confidence == Confidence.LOW) {
            warnings.add(("The agent has low confidence in this plan. " + confidenceReason).strip());
        } else if (confidence == Confidence.UNKNOWN) {
            warnings.add("The agent gave no confidence for this plan.");
        }
        openQuestions.forEach(question -> warnings.add("Still open: " + question));
        return List.copyOf(warnings);
    }
}
