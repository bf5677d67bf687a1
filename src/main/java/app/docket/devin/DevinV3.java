package app.docket.devin;

import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Version 3, for {@code cog_} keys. */
final class DevinV3 implements DevinApi {
    private static final int PAGE_SIZE = 200;
    private static final int MAX_PAGES = 25;

    private final DevinHttp http;
    private final String sessions;

    DevinV3(DevinHttp http, String organisation) {
        this.http = http;
        this.sessions = "v3/organizations/" + organisation + "/sessions";
    }

    static String findOrganisation(DevinHttp http) {
        Failure ask = new Failure(
                Failure.Kind.NEEDS_ORGANISATION,
                "Devin did not say which organisation this key works in. Give its id, from Settings > Devin API (or set DEVIN_ORG_ID).");
        try {
            JsonNode self = http.call("GET", http.url("v3/self"), null, "principal_type");
            return Stream.of("devin_sessions_org_id", "org_id")
                    .map(field -> Json.text(self, field))
                    .filter(id -> !id.isEmpty())
                    .findFirst()
                    .orElseThrow(() -> ask);
        } catch (Failure failure) {
            // Reading /self takes a permission of its own.
            throw failure.kind() == Failure.Kind.FORBIDDEN ? ask : failure;
        }
    }

    @Override
    public Session create(Agent.Start start) {
        ObjectNode body = DevinApi.creation(start);
        body.putArray("repos").add(start.repository().ref().fullName());
        return session(http.call("POST", http.url(sessions), body, "session_id"));
    }

    @Override
    public Agent.Earlier get(String id) {
        return earlier(http.call("GET", http.sessionUrl(sessions, id), null, "session_id"));
    }

    @Override
    public List<Session> list(List<String> ids) {
        HttpUrl.Builder url = http.url(sessions).addQueryParameter("first", String.valueOf(PAGE_SIZE));
        ids.forEach(id -> url.addQueryParameter("session_ids", "devin-" + id));
        return Json.items(http.call("GET", url, null, "items").path("items")).stream()
                .map(DevinV3::session)
                .toList();
    }

    @Override
    public List<Agent.Earlier> tagged(String tag) {
        return pages(http.url(sessions).addQueryParameter("tags", tag)).stream()
                .filter(json -> DevinApi.tags(json).contains(tag))
                .sorted(Comparator.comparingLong(
                                (JsonNode json) -> json.path("created_at").asLong())
                        .reversed())
                .map(DevinV3::earlier)
                .toList();
    }

    @Override
    public void send(String id, String text) {
        http.send(
                "POST",
                http.sessionUrl(sessions, id).addPathSegment("messages"),
                Json.object().put("message", text));
    }

    @Override
    public List<ChatMessage> messages(String id) {
        Set<String> seen = new HashSet<>();
        return pages(http.sessionUrl(sessions, id).addPathSegment("messages")).stream()
                .filter(json -> !json.hasNonNull("event_id") || seen.add(Json.text(json, "event_id")))
                .map(json -> new ChatMessage(!Json.text(json, "source").equals("user"), Json.text(json, "message")))
                .toList();
    }

    @Override
    public void terminate(String id) {
        http.send("DELETE", http.sessionUrl(sessions, id), null);
    }

    private List<JsonNode> pages(HttpUrl.Builder url) {
        List<JsonNode> items = new ArrayList<>();
        url.addQueryParameter("first", String.valueOf(PAGE_SIZE));
        for (int pages = 0; pages < MAX_PAGES; pages++) {
            JsonNode page = http.call("GET", url, null, "items");
            items.addAll(Json.items(page.path("items")));
            if (!page.path("has_next_page").asBoolean() || !page.hasNonNull("end_cursor")) {
                break;
            }
            url.setQueryParameter("after", Json.text(page, "end_cursor"));
        }
        return items;
    }

    private static Agent.Earlier earlier(JsonNode json) {
        return new Agent.Earlier(session(json), DevinApi.tags(json));
    }

    private static Session session(JsonNode json) {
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
                null);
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
