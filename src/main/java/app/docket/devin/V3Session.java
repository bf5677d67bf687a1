package app.docket.devin;

import app.docket.http.OrEmpty;
import app.docket.http.Required;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.PlanReader;
import app.docket.triage.SessionTags;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A session as version 3 describes it.
 *
 * @param onDemandUsage dollars, on some plans; its shape is not documented
 */
record V3Session(
        @Required String sessionId,
        @OrEmpty String url,
        @OrEmpty String title,
        @Required String status,
        @OrEmpty String statusDetail,
        @OrEmpty List<String> tags,
        @OrEmpty List<Pull> pullRequests,
        @Nullable JsonNode structuredOutput,
        @JsonProperty("is_archived") boolean isArchived,
        double acusConsumed,
        @Nullable JsonNode onDemandUsage,
        @Nullable JsonNode createdAt,
        @Nullable JsonNode updatedAt) {

    record Pull(@OrEmpty String prUrl) {}

    long created() {
        return orMissing(createdAt).asLong();
    }

    Agent.Earlier earlier() {
        return new Agent.Earlier(session(), tags);
    }

    private static JsonNode orMissing(@Nullable JsonNode node) {
        return node == null ? MissingNode.getInstance() : node;
    }

    Session session() {
        Activity activity = switch (status) {
            case "running" ->
                switch (statusDetail) {
                    case "waiting_for_user", "finished" -> Activity.WAITING;
                    case "waiting_for_approval" -> Activity.NEEDS_APPROVAL;
                    case "working" -> Activity.WORKING;
                    default -> Activity.STARTING;
                };
            case "suspended" -> statusDetail.matches("|inactivity|user_request") ? Activity.ASLEEP : Activity.HALTED;
            case "exit", "error" -> Activity.ENDED;
            case "new", "claimed", "resuming" -> Activity.STARTING;
            default -> isArchived ? Activity.ASLEEP : Activity.STARTING;
        };
        return new Session(
                sessionId.replaceFirst("^devin-", ""),
                url,
                activity,
                detail(activity),
                PlanReader.read(orMissing(structuredOutput)),
                pullRequests.stream().map(Pull::prUrl).toList(),
                cost(),
                orMissing(updatedAt).asLong(),
                null,
                cause(activity),
                List.of());
    }

    private Cause cause(Activity activity) {
        if (isArchived && activity.isSettled()) {
            return Cause.ARCHIVED;
        }
        Integer cap = SessionTags.cap(tags);
        boolean spent = cap != null && acusConsumed >= cap;
        return switch (activity) {
            case ASLEEP -> statusDetail.equals("user_request") ? Cause.STOPPED : Cause.NONE;
            case HALTED ->
                spent || statusDetail.matches("(?:usage|total_session)_limit_exceeded") ? Cause.CAPPED : Cause.FAULT;
            case ENDED -> spent ? Cause.CAPPED : status.equals("error") ? Cause.FAULT : Cause.STOPPED;
            default -> Cause.NONE;
        };
    }

    private String detail(Activity activity) {
        String words = statusDetail.replace('_', ' ');
        return switch (activity) {
            case STARTING ->
                status.matches("new|claimed")
                        ? "Devin is starting"
                        : status.equals("resuming")
                                ? "Devin is waking up"
                                : ("Devin reports: " + status + " " + words).strip();
            case NEEDS_APPROVAL -> "Devin is waiting for an approval. Open the session to give it.";
            case HALTED ->
                statusDetail.matches(".*(?:limit|credit|quota|payment|contract).*")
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
    private String cost() {

        double dollars = orMissing(onDemandUsage).asDouble();
        return acusConsumed > 0
                ? Texts.number(acusConsumed) + " ACU"
                : dollars > 0 ? String.format(Locale.ROOT, "$%.2f", dollars) : "";
    }
}
