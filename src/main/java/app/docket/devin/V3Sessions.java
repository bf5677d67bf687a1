package app.docket.devin;

import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import app.docket.triage.SessionTags;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;

/** Reads a session as version 3 describes it. */
final class V3Sessions {
    private V3Sessions() {}

    static Session read(JsonNode json) {
        String reason = Json.text(json, "status_detail");
        Activity activity = switch (Json.text(json, "status")) {
            case "running" ->
                switch (reason) {
                    case "waiting_for_user", "finished" -> Activity.WAITING;
                    case "waiting_for_approval" -> Activity.NEEDS_APPROVAL;
                    case "working" -> Activity.WORKING;
                    default -> Activity.STARTING;
                };
            case "suspended" -> reason.matches("|inactivity|user_request") ? Activity.ASLEEP : Activity.HALTED;
            case "exit", "error" -> Activity.ENDED;
            default -> Activity.STARTING;
        };
        List<String> pulls = Json.items(json.path("pull_requests")).stream()
                .map(pull -> Json.text(pull, "pr_url"))
                .toList();
        return new Session(
                DevinHttp.bareId(json),
                Json.text(json, "url"),
                activity,
                detail(activity, Json.text(json, "status"), reason),
                PlanReader.read(json.path("structured_output")),
                pulls,
                cost(json),
                json.path("updated_at").asLong(),
                null,
                cause(json, activity, reason),
                List.of());
    }

    private static Cause cause(JsonNode json, Activity activity, String reason) {
        if (json.path("is_archived").asBoolean() && activity.isSettled()) {
            return Cause.ARCHIVED;
        }
        Integer cap = SessionTags.cap(DevinApi.tags(json));
        boolean spent = cap != null && json.path("acus_consumed").asDouble() >= cap;
        return switch (activity) {
            case ASLEEP -> reason.equals("user_request") ? Cause.STOPPED : Cause.NONE;
            case HALTED -> spent || reason.equals("usage_limit_exceeded") ? Cause.CAPPED : Cause.FAULT;
            case ENDED -> Json.text(json, "status").equals("error") ? Cause.FAULT : Cause.STOPPED;
            default -> Cause.NONE;
        };
    }

    private static String detail(Activity activity, String status, String reason) {
        String words = reason.replace('_', ' ');
        return switch (activity) {
            case STARTING ->
                status.matches("new|claimed")
                        ? "Devin is starting"
                        : status.equals("resuming")
                                ? "Devin is waking up"
                                : ("Devin reports: " + status + " " + words).strip();
            case NEEDS_APPROVAL -> "Devin is waiting for an approval. Open the session to give it.";
            case HALTED ->
                reason.matches(".*(?:limit|credit|quota|payment|contract).*")
                        ? "Devin stopped for a billing or spend limit (" + words
                                + "). Raise the limit or add credit in Devin, then retry."
                        : "Devin paused the session (" + words + "). Open the session to see why, or retry.";
            case ENDED ->
                "The Devin session " + (status.equals("error") ? "failed" : "ended")
                        + " before it had a result. Retry starts a new one.";
            default -> "";
        };
    }

    /** Zero is what self-serve plans report whatever they cost, so it is not shown. */
    private static String cost(JsonNode json) {
        double acus = json.path("acus_consumed").asDouble();
        double dollars = json.path("on_demand_usage").asDouble();
        return acus > 0 ? Texts.number(acus) + " ACU" : dollars > 0 ? String.format(Locale.ROOT, "$%.2f", dollars) : "";
    }
}
