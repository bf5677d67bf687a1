package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** A request as a simulated service got it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Received(String method, String path, String query, Map<String, List<String>> headers, byte[] bytes) {
    public String header(String name) {
        return headers.entrySet().stream()
                .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                .flatMap(entry -> entry.getValue().stream())
                .findFirst()
                .orElse("");
    }

    public String bearer() {
        return header("Authorization").replaceFirst("(?i)^(?:bearer|token) ", "");
    }

    public List<String> params(String name) {
        return Pattern.compile("&")
                .splitAsStream(query)
                .filter(pair -> pair.startsWith(name + "="))
                .map(pair -> URLDecoder.decode(pair.substring(name.length() + 1), UTF_8))
                .toList();
    }

    public String param(String name) {
        return params(name).stream().findFirst().orElse("");
    }

    public int param(String name, int fallback) {
        return param(name).matches("\\d{1,9}") ? Integer.parseInt(param(name)) : fallback;
    }

    public String body() {
        return new String(bytes, UTF_8);
    }

    public JsonNode json() {
        return Json.parseOrMissing(body());
    }

    /** Such as {@code GET /v3/self}. */
    public String line() {
        return method + " " + path;
    }

    @Override
    public String toString() {
        return line() + "?" + query + " " + headers + " " + body();
    }
}
