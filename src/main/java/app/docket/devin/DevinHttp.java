package app.docket.devin;

import static java.util.stream.Collectors.joining;

import app.docket.http.Answer;
import app.docket.http.Http;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** Requests to Devin with one key, and plain words for its refusals. */
final class DevinHttp {
    private final Http http;
    private final HttpUrl base;
    private final InstantSource clock;

    DevinHttp(OkHttpClient client, HttpUrl base, Secret key, InstantSource clock) {
        this.http = new Http(client, "Devin", base, key);
        this.base = base;
        this.clock = clock;
    }

    HttpUrl.Builder url(String path) {
        return base.newBuilder().addPathSegments(path);
    }

    /** Paths take the prefixed form of an id, which v3 does not return. */
    HttpUrl.Builder sessionUrl(String sessionsPath, String id) {
        return url(sessionsPath).addPathSegment("devin-" + id);
    }

    static String bareId(JsonNode session) {
        return Json.text(session, "session_id").replaceFirst("^devin-", "");
    }

    /** An object that has the field, which tells a real answer from a garbled one. */
    JsonNode call(String method, HttpUrl.Builder url, @Nullable JsonNode body, String expectedField) {
        return send(method, url, body).having(expectedField);
    }

    Answer send(String method, HttpUrl.Builder url, @Nullable JsonNode body) {
        Answer answer =
                http.send(new Request.Builder().url(url.build()).method(method, body == null ? null : Http.once(body)));
        if (!answer.isSuccess()) {
            throw explain(answer, method, url.build().pathSegments());
        }
        return answer;
    }

    private Failure explain(Answer answer, String method, List<String> path) {
        String detail = detail(Json.parseOrMissing(answer.body()));
        String lower = Texts.lower(detail);
        int status = answer.status();
        if (status == 401) {
            return new Failure(
                    Kind.NEEDS_KEY,
                    "Devin rejected the API key: it is mistyped, expired or revoked. Use a current one from Devin's settings.");
        } else if (status == 429) {
            return new Failure(Kind.RATE_LIMIT, "Devin asks for fewer requests.", answer.retryAfter(clock.instant()));
        } else if (status >= 500 || status == 408) {
            return new Failure(
                    Kind.UNCLEAR, "Devin is having trouble (HTTP " + status + ").", answer.retryAfter(clock.instant()));
        } else if (status == 402 || lower.contains("billing") || lower.contains("out_of_")) {
            return new Failure(
                    Kind.BILLING,
                    "Devin refused for a billing reason (" + detail
                            + "). Check usage and limits in Devin's settings, then retry.");
        } else if (status == 410 || (status == 400 && lower.matches("(?s).*(?:exited|revive|terminated|archived).*"))) {
            return ended();
        } else if (status == 403) {
            return new Failure(Kind.FORBIDDEN, "Devin refused access (" + detail + "). " + permissionFor(method, path));
        } else if (status == 404) {
            return new Failure(
                    Kind.NOT_FOUND,
                    "Devin does not know that session or organisation (" + detail
                            + "). Check the id and DEVIN_API_URL.");
        } else if (lower.contains("initializ") || lower.contains("initialis")) {
            return new Failure(Kind.RATE_LIMIT, "The session is still starting.");
        }
        return new Failure(Kind.REFUSED, "Devin refused the request (HTTP " + status + "): " + detail);
    }

    /** Devin's 403 does not say what is missing, but the request does. */
    private static String permissionFor(String method, List<String> path) {
        if (!path.contains("organizations")) {
            return "Check that the key belongs to the organisation, and may use its sessions.";
        }
        boolean onAll = path.getLast().equals("sessions");
        String needs = method.equals("GET")
                ? "Reading sessions takes the ViewOrgSessions permission"
                : onAll
                        ? "Starting a session takes the UseDevinSessions and ManageOrgSessions permissions"
                        : "Messaging or stopping a session takes the ManageOrgSessions permission";
        return needs + ": check the key's role in Devin's settings, and the " + (onAll ? "organisation" : "session")
                + "'s id.";
    }

    static Failure ended() {
        return new Failure(
                Kind.SESSION_ENDED,
                "The Devin session has ended and cannot be woken. Retry starts a new one that carries the plan and your message.");
    }

    private static String detail(JsonNode problem) {
        Stream<String> listed = Stream.of("detail", "errors")
                .flatMap(field -> Json.items(problem.path(field)).stream())
                .map(error -> field(error) + Json.text(error, error.has("msg") ? "msg" : "message"));
        String text = Stream.concat(Stream.of(Json.text(problem, "detail"), Json.text(problem, "error_code")), listed)
                .filter(part -> !part.isBlank())
                .collect(joining("; "));
        return Texts.shorten(
                Texts.oneLine(text.isEmpty() ? problem.path("title").asText("no reason was given") : text), 300);
    }

    private static String field(JsonNode error) {
        String place =
                Json.items(error.path("loc")).stream().map(JsonNode::asText).collect(joining("."));
        return place.isEmpty() ? "" : place + ": ";
    }
}
