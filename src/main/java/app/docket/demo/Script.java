package app.docket.demo;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;

/** What the simulated Devin does with one issue: its invented plan, and its quirk. */
public record Script(JsonNode plan, Quirk quirk) {
    /** For an issue that has no script of its own. */
    public static Script generic(int number, Quirk quirk) {
        ObjectNode plan = Json.object()
                .put("confidence", List.of("high", "medium", "low").get(number % 3))
                .put("why", "Simulated: no code was read.")
                .put("hours", 1 + number % 4)
                .put("summary", "A simulated plan for issue " + number + ".");
        plan.putArray("steps").add("Reproduce the report in a test").add("Make the test pass");
        plan.putArray("files").add("src/area" + number + ".ts");
        plan.putArray("questions").add("Which version is affected?");
        return new Script(quirk == Quirk.QUESTION ? plan : plan.without("questions"), quirk);
    }

    List<String> list(String field) {
        return Json.items(plan.path(field)).stream().map(JsonNode::asText).toList();
    }

    /** The report, once the team has given these follow-ups. */
    ObjectNode report(int issue, List<String> followUps, int stepsDone) {
        List<String> steps = new ArrayList<>(list("steps"));
        List<String> risks = new ArrayList<>(list("risks"));
        followUps.forEach(words -> steps.add("As the team asked: " + Texts.shorten(Texts.oneLine(words), 140)));
        boolean refined = !followUps.isEmpty();
        String confidence = Json.text(plan, "confidence");
        if (refined && !risks.isEmpty()) {
            risks.removeFirst();
        }
        ObjectNode json = Json.object()
                .put("confidence", !refined ? confidence : confidence.equals("low") ? "medium" : "high")
                .put(
                        "confidence_reason",
                        refined ? "The team's follow-up settled the main unknown." : Json.text(plan, "why"))
                .put("summary", Json.text(plan, "summary"))
                .put("estimated_hours", plan.path("hours").asDouble() + followUps.size() * 0.5)
                .put(
                        "branch_suggestion",
                        "feat/issue-" + issue + "-" + plan.path("slug").asText("simulated"));
        ArrayNode actions = json.putArray("action_plan");
        steps.forEach(step -> actions.addObject()
                .put("step", actions.size())
                .put("desc", step)
                .put("done", actions.size() <= stepsDone));
        if (plan.has("advice")) {
            json.put("needs_code_change", plan.path("code").asBoolean(true)).set("recommendation", plan.path("advice"));
        }
        json.set("risks", Json.array(risks));
        json.set("dependencies", Json.array(list("needs")));
        json.set("files", Json.array(list("files")));
        return json.set("open_questions", Json.array(refined ? List.of() : list("questions")));
    }
}
