package app.docket.triage;

import app.docket.model.Confidence;
import app.docket.model.Plan;
import app.docket.model.Texts;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A plan in the schema's own field names, normalised. */
public final class PlanJson {
    private PlanJson() {}

    public static ObjectNode of(Plan plan) {
        ObjectNode json = Json.object()
                .put("turn", plan.turn())
                .put(
                        "phase",
                        plan.phase() == Plan.Phase.UNKNOWN
                                ? null
                                : Texts.lower(plan.phase().name()))
                .put("progress_pct", plan.progressPct())
                .put(
                        "confidence",
                        plan.confidence() == Confidence.UNKNOWN
                                ? null
                                : Texts.lower(plan.confidence().name()))
                .put("confidence_reason", plan.confidenceReason())
                .put("summary", plan.summary());
        ArrayNode steps = json.putArray("action_plan");
        plan.steps()
                .forEach(step -> steps.addObject()
                        .put("step", step.number())
                        .put("desc", step.description())
                        .put("done", step.done()));
        json.set("risks", Json.array(plan.risks()));
        json.set("dependencies", Json.array(plan.dependencies()));
        json.set("files", Json.array(plan.files()));
        json.set("open_questions", Json.array(plan.openQuestions()));
        json.put("estimated_hours", plan.estimatedHours())
                .put("branch_suggestion", plan.branchSuggestion())
                .put("evidence", plan.evidence())
                .put("pr_url", plan.prUrl())
                .put("needs_code_change", plan.needsCodeChange());
        Plan.Recommendation advised = plan.recommendation();
        return json.set("recommendation", advised == null ? null : of(advised));
    }

    private static ObjectNode of(Plan.Recommendation advised) {
        ObjectNode json = Json.object().put("outcome", advised.outcome()).put("reason", advised.reason());
        json.set("labels", Json.array(advised.labels()));
        return json.put("assignee", advised.assignee().isEmpty() ? null : advised.assignee())
                .put(
                        "duplicate_of",
                        advised.duplicateOf().matches("\\d{1,9}") ? Integer.valueOf(advised.duplicateOf()) : null)
                .put("reply", advised.reply());
    }
}
