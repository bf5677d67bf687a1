package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;

/** A simulated service's answer. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record Reply(int status, Map<String, String> headers, byte[] bytes) {
    public static Reply json(int status, JsonNode json) {
        return of(status, "application/json; charset=utf-8", json.toString());
    }

    public static Reply of(int status, String type, String text) {
        return new Reply(status, Map.of("Content-Type", type), text.getBytes(UTF_8));
    }

    public Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, bytes);
    }

    public String body() {
        return new String(bytes, UTF_8);
    }
}
