package app.docket.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The object that the agent keeps current. Missing texts and lists are empty, and missing numbers are null.
 *
 * @param needsCodeChange null when the agent did not say
 */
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
        String prUrl,
        @Nullable Boolean needsCodeChange,
        @Nullable Recommendation recommendation) {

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

    /**
     * What the agent would decide, in its own words. Nothing in it has been checked against the repository.
     *
     * @param duplicateOf the original, as people write it, or empty
     */
    public record Recommendation(
            String outcome, String reason, List<String> labels, String assignee, String duplicateOf, String reply) {
        public Recommendation {
            labels = List.copyOf(labels);
        }
    }

    public Plan {
        steps = List.copyOf(steps);
        risks = List.copyOf(risks);
        dependencies = List.copyOf(dependencies);
        files = List.copyOf(files);
        openQuestions = List.copyOf(openQuestions);
    }

    public Plan(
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
        this(
                turn,
                phase,
                progressPct,
                confidence,
                confidenceReason,
                summary,
                steps,
                risks,
                dependencies,
                files,
                openQuestions,
                estimatedHours,
                branchSuggestion,
                evidence,
                prUrl,
                null,
                null);
    }

    public Plan withRecommendation(@Nullable Recommendation other) {
        return new Plan(
                turn,
                phase,
                progressPct,
                confidence,
                confidenceReason,
                summary,
                steps,
                risks,
                dependencies,
                files,
                openQuestions,
                estimatedHours,
                branchSuggestion,
                evidence,
                prUrl,
                needsCodeChange,
                other);
    }

    /** Whether there is anything to read. For spam, advice may be all of it. */
    public boolean hasContent() {
        return describesWork() || recommendation != null;
    }

    /** Whether there is anything to execute. */
    public boolean describesWork() {
        return !summary.isBlank() || !steps.isEmpty();
    }

    /** Whether the agent said so. */
    public boolean changesNoCode() {
        return Boolean.FALSE.equals(needsCodeChange);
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
                prUrl,
                needsCodeChange == null ? agreed.needsCodeChange : needsCodeChange,
                recommendation == null ? agreed.recommendation : recommendation);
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
                openQuestions,
                changesNoCode());
    }

    /** High confidence, at most two hours, and nothing to ask. */
    public boolean isQuickWin() {
        return confidence == Confidence.HIGH
                && !changesNoCode()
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
        if (changesNoCode()) {
            warnings.add("The agent found that this issue needs no code change.");
        }
        if (confidence == Confidence.LOW) {
            warnings.add(("The agent has low confidence in this plan. " + confidenceReason).strip());
        } else if (confidence == Confidence.UNKNOWN) {
            warnings.add("The agent gave no confidence for this plan.");
        }
        openQuestions.forEach(question -> warnings.add("Still open: " + question));
        return List.copyOf(warnings);
    }
}
