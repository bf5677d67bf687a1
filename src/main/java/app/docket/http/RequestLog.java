package app.docket.http;

import static java.util.stream.Collectors.joining;

import app.docket.diagnostics.Diagnostics;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okhttp3.Interceptor;
import okhttp3.Response;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Logs each request's method, path, status and time, and the id by which the service's support can find it. */
public final class RequestLog implements Interceptor {
    private static final Logger LOG = LoggerFactory.getLogger(RequestLog.class);

    private final String service;
    private final UnaryOperator<String> scrub;
    private final boolean showsPath;

    RequestLog(String service, UnaryOperator<String> scrub, boolean showsPath) {
        this.service = service;
        this.scrub = scrub;
        this.showsPath = showsPath;
    }

    /** For addresses that come from an issue's text, and may be signed: only the host is logged. */
    public static RequestLog ofOutsideAddresses(String what) {
        return new RequestLog(what, text -> text, false);
    }

    /** For a client whose requests never leave memory. In the log they would pass for real ones. */
    public static Response leftOut(Chain chain) throws IOException {
        return chain.proceed(
                chain.request().newBuilder().tag(LeftOut.class, new LeftOut()).build());
    }

    private record LeftOut() {}

    @Override
    public Response intercept(Chain chain) throws IOException {
        if (chain.request().tag(LeftOut.class) != null) {
            return chain.proceed(chain.request());
        }
        String request = service + " " + chain.request().method() + " "
                + (showsPath
                        ? scrub.apply(chain.request().url().encodedPath())
                        : chain.request().url().host());
        long start = System.nanoTime();
        try {
            Response response = chain.proceed(chain.request());
            LOG.atLevel(response.code() < 400 ? Level.DEBUG : Level.INFO)
                    .log(request + " " + response.code() + (response.priorResponse() == null ? "" : " after a redirect")
                            + " in " + millisSince(start) + " ms" + requestId(response));
            return response;
        } catch (IOException e) {
            LOG.warn(
                    "{} got no answer in {} ms: {}", request, millisSince(start), scrub.apply(Diagnostics.describe(e)));
            throw e;
        }
    }

    static void brokenBody(String request, IOException fault) {
        LOG.warn("{}: its body could not be read: {}", request, Diagnostics.describe(fault));
    }

    /** The names and codes in a validation error. Its messages are left out, since they can quote what was sent. */
    static void refusedFields(String request, String body) {
        JsonNode problem = Json.parseOrMissing(body);
        List<String> fields = Stream.of("errors", "detail")
                .flatMap(list -> Json.items(problem.path(list)).stream())
                .map(error -> Stream.concat(
                                Json.items(error.path("loc")).stream(),
                                Stream.of("resource", "field", "code", "type").map(error::path))
                        .map(JsonNode::asText)
                        .filter(word -> word.matches("[\\w.]{1,60}"))
                        .collect(joining(" ")))
                .filter(words -> !words.isEmpty())
                .toList();
        if (!fields.isEmpty()) {
            LOG.warn("{} was refused for: {}", request, String.join("; ", fields));
        }
    }

    private String requestId(Response response) {
        return Stream.of("X-GitHub-Request-Id", "X-Request-Id", "X-Amzn-RequestId")
                .map(response::header)
                .filter(Objects::nonNull)
                .filter(id -> id.matches("[\\w:.=-]{1,100}"))
                .findFirst()
                .map(id -> ", request id " + scrub.apply(id))
                .orElse("");
    }

    private static long millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1_000_000;
    }
}
