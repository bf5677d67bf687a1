package app.docket.devin;

import app.docket.http.Answer;
import app.docket.model.ChatMessage;
import app.docket.model.RepoRef;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** The legacy version, for {@code apk_} keys. */
final class DevinV1 implements DevinApi {
    private static final String SESSIONS = "v1/sessions";
    private static final int PAGE_SIZE = 100;
    private static final int MAX_PAGES = 25;
    private static final int RECENT_PAGES = 5;

    private final DevinHttp http;

    DevinV1(DevinHttp http) {
        this.http = http;
    }

    @Override
    public Session create(Agent.Start start) {
        return session(http.call("POST", http.url(SESSIONS), DevinApi.creation(start), "session_id"));
    }

    @Override
    public Agent.Earlier get(String id) {
        return earlier(read(id));
    }

    /** There is no filter by id, so this takes Docket's newest sessions. */
    @Override
    public List<Agent.Earlier> list(List<String> ids) {
        return page("docket", 0).stream()
                .map(DevinV1::earlier)
                .filter(found -> ids.contains(found.session().id()))
                .toList();
    }

    @Override
    public List<Agent.Earlier> tagged(String tag) {
        return pages(tag, MAX_PAGES).stream()
                .filter(json -> DevinApi.tags(json).contains(tag))
                .map(DevinV1::earlier)
                .toList();
    }

    /** There is no filter by time, but the newest come first. */
    @Override
    public List<Titled> all(@Nullable Instant since) {
        return pages(null, since == null ? MAX_PAGES : RECENT_PAGES).stream()
                .map(json -> new Titled(Json.text(json, "title"), earlier(json)))
                .toList();
    }

    @Override
    public void addTag(String id, String tag) {
        setTags(
                id,
                Stream.concat(get(id).tags().stream(), Stream.of(tag))
                        .distinct()
                        .toList());
    }

    @Override
    public void setTags(String id, List<String> tags) {
        http.send(
                "PUT",
                http.sessionUrl(SESSIONS, id).addPathSegment("tags"),
                Json.object().set("tags", Json.array(tags)));
    }

    @Override
    public boolean canSleep() {
        return false;
    }

    @Override
    public void sleep(String id) {
        throw new UnsupportedOperationException("Version 1 cannot put a session to sleep");
    }

    @Override
    public boolean isOutOfReach(RepoRef repository) {
        return false;
    }

    @Override
    public void send(String id, String text) {
        Answer answer = http.send(
                "POST",
                http.sessionUrl(SESSIONS, id).addPathSegment("message"),
                Json.object().put("message", text));
        // A suspended session answers 200, with a detail in place of null.
        if (Texts.lower(Json.text(Json.parseOrMissing(answer.body()), "detail")).contains("suspended")) {
            throw DevinHttp.ended();
        }
    }

    @Override
    public List<ChatMessage> messages(String id) {
        return Json.items(read(id).path("messages")).stream()
                .map(json ->
                        new ChatMessage(!Json.text(json, "type").endsWith("user_message"), Json.text(json, "message")))
                .toList();
    }

    @Override
    public void terminate(String id) {
        http.send("DELETE", http.sessionUrl(SESSIONS, id), null);
    }

    private JsonNode read(String id) {
        return http.call("GET", http.sessionUrl(SESSIONS, id), null, "session_id");
    }

    private List<JsonNode> pages(@Nullable String tag, int most) {
        List<JsonNode> all = new ArrayList<>();
        for (int pages = 0; pages < most && all.size() == pages * PAGE_SIZE; pages++) {
            all.addAll(page(tag, all.size()));
        }
        return all;
    }

    private List<JsonNode> page(@Nullable String tag, int offset) {
        HttpUrl.Builder url = http.url(SESSIONS)
                .addQueryParameter("limit", String.valueOf(PAGE_SIZE))
                .addQueryParameter("offset", String.valueOf(offset));
        if (tag != null) {
            url.addQueryParameter("tags", tag);
        }
        return Json.items(http.call("GET", url, null, "sessions").path("sessions"));
    }

    private static Agent.Earlier earlier(JsonNode json) {
        return new Agent.Earlier(session(json), DevinApi.tags(json));
    }

    private static Session session(JsonNode json) {
        String status = json.hasNonNull("status_enum") ? Json.text(json, "status_enum") : Json.text(json, "status");
        Activity activity = switch (status) {
            case "working" -> Activity.WORKING;
            case "blocked", "finished" ->
                Json.text(json, "status").equals("suspended") ? Activity.ASLEEP : Activity.WAITING;
            case "suspended", "suspend_requested", "suspend_requested_frontend" -> Activity.ASLEEP;
            case "expired", "exit", "error" -> Activity.ENDED;
            default -> Activity.STARTING;
        };
        String id = DevinHttp.bareId(json);
        String pull = Json.text(json.path("pull_request"), "url");
        String detail = activity == Activity.ENDED
                ? "The Devin session ended before it had a result. Retry starts a new one."
                : activity == Activity.STARTING ? "Devin is starting" : "";
        return new Session(
                id,
                json.hasNonNull("url") ? Json.text(json, "url") : "https://app.devin.ai/sessions/" + id,
                activity,
                detail,
                PlanReader.read(json.path("structured_output")),
                pull.isEmpty() ? List.of() : List.of(pull),
                "",
                Json.text(json, "updated_at").hashCode(),
                null,
                activity != Activity.ENDED
                        ? Cause.NONE
                        : Json.text(json, "status").equals("error") ? Cause.FAULT : Cause.STOPPED,
                List.of());
    }
}
