package app.docket.devin;

import app.docket.http.OrEmpty;
import app.docket.http.Required;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Session;
import app.docket.model.Texts;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Version 3, for {@code cog_} keys. */
final class DevinV3 implements DevinApi {
    private static final int PAGE_SIZE = 200;
    private static final int MAX_PAGES = 25;

    private final DevinHttp http;
    private final String sessions;
    private final String repositories;

    DevinV3(DevinHttp http, String organisation) {
        this.http = http;
        this.sessions = "v3/organizations/" + organisation + "/sessions";
        this.repositories = "v3beta1/organizations/" + organisation + "/repositories";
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
        // What strangers wrote in an issue must not be learnt for later sessions.
        body.put("memory_enabled", false);
        body.putArray("repos").add(start.repository().ref().fullName());
        // The session is paid for by now, so only its id may be indispensable.
        JsonNode made = http.call("POST", http.url(sessions), body, "session_id");
        return Session.of(
                DevinHttp.bareId(made), Json.text(made, "url"), Session.Activity.STARTING, "Devin is starting");
    }

    @Override
    public Agent.Earlier get(String id) {
        return http.send("GET", http.sessionUrl(sessions, id), null)
                .as(V3Session.class)
                .earlier();
    }

    @Override
    public List<Agent.Earlier> list(List<String> ids) {
        HttpUrl.Builder url = http.url(sessions).addQueryParameter("first", String.valueOf(PAGE_SIZE));
        ids.forEach(id -> url.addQueryParameter("session_ids", "devin-" + id));
        return http.send("GET", url, null).as(SessionPage.class).items().stream()
                .map(V3Session::earlier)
                .toList();
    }

    @Override
    public List<Agent.Earlier> tagged(String tag) {
        return newestFirst(http.url(sessions).addQueryParameter("tags", tag))
                .filter(session -> session.tags().contains(tag))
                .map(V3Session::earlier)
                .toList();
    }

    @Override
    public List<Titled> all(@Nullable Instant since) {
        HttpUrl.Builder url = http.url(sessions);
        if (since != null) {
            url.addQueryParameter("created_after", String.valueOf(since.getEpochSecond()));
        }
        return newestFirst(url)
                .map(session -> new Titled(session.title(), session.earlier()))
                .toList();
    }

    private Stream<V3Session> newestFirst(HttpUrl.Builder url) {
        return pages(url, SessionPage.class).stream()
                .sorted(Comparator.comparingLong(V3Session::created).reversed());
    }

    @Override
    public void addTag(String id, String tag) {
        http.send(
                "POST",
                http.sessionUrl(sessions, id).addPathSegment("tags"),
                Json.object().set("tags", Json.array(List.of(tag))));
    }

    @Override
    public void setTags(String id, List<String> tags) {
        http.send(
                "PUT",
                http.sessionUrl(sessions, id).addPathSegment("tags"),
                Json.object().set("tags", Json.array(tags)));
    }

    @Override
    public boolean canSleep() {
        return true;
    }

    @Override
    public void sleep(String id) {
        http.send("POST", http.sessionUrl(sessions, id).addPathSegment("sleep"), Json.object());
    }

    /** An answer in a shape that Docket does not know says nothing, since this part of the API is in beta. */
    @Override
    public boolean isOutOfReach(RepoRef repository) {
        JsonNode page = http.call(
                "GET",
                http.url(repositories).addQueryParameter("only_repo_paths", repository.fullName()),
                null,
                "items");
        String wanted = "/" + Texts.lower(repository.fullName());
        return page.path("items").isArray()
                && !page.path("has_next_page").asBoolean()
                && Json.items(page.path("items")).stream()
                        .map(item -> "/" + Texts.lower(Json.text(item, "repo_path")))
                        .noneMatch(path -> path.equals("/") || path.endsWith(wanted));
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
        return pages(http.sessionUrl(sessions, id).addPathSegment("messages"), MessagePage.class).stream()
                .filter(message -> message.eventId() == null || seen.add(message.eventId()))
                .map(message -> new ChatMessage(!message.source().equals("user"), message.message()))
                .toList();
    }

    @Override
    public void terminate(String id) {
        http.send("DELETE", http.sessionUrl(sessions, id), null);
    }

    private <T> List<T> pages(HttpUrl.Builder url, Class<? extends Page<T>> shape) {
        List<T> items = new ArrayList<>();
        url.addQueryParameter("first", String.valueOf(PAGE_SIZE));
        for (int pages = 0; pages < MAX_PAGES; pages++) {
            Page<T> page = http.send("GET", url, null).as(shape);
            items.addAll(page.items());
            if (!page.hasNextPage() || page.endCursor() == null) {
                break;
            }
            url.setQueryParameter("after", page.endCursor());
        }
        return items;
    }

    private interface Page<T> {
        List<T> items();

        boolean hasNextPage();

        @Nullable
        String endCursor();
    }

    private record SessionPage(
            @Required List<V3Session> items,
            boolean hasNextPage,
            @Nullable String endCursor) implements Page<V3Session> {}

    private record MessagePage(
            @Required List<Message> items,
            boolean hasNextPage,
            @Nullable String endCursor) implements Page<Message> {}

    private record Message(
            @Nullable String eventId,
            @OrEmpty String source,
            @OrEmpty String message) {}
}
