package app.docket.http;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.triage.Json;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import okhttp3.Headers;

/** A whole HTTP answer. */
public record Answer(int status, Headers headers, String body, String service) {
    public boolean isSuccess() {
        return status >= 200 && status < 300;
    }

    public String header(String name) {
        return requireNonNullElse(headers.get(name), "");
    }

    /** A cut or garbled body leaves the outcome unclear. */
    public JsonNode json() {
        try {
            return Json.parse(body);
        } catch (com.fasterxml.jackson.core.exc.StreamConstraintsException e) {
            throw new Failure(
                    Failure.Kind.UNCLEAR,
                    service + " sent JSON past Docket's limit of " + Json.MAX_DEPTH
                            + " levels of nesting and 500,000 values.");
        } catch (JsonProcessingException e) {
            throw unreadable();
        }
    }

    public Failure unreadable() {
        return new Failure(
                Failure.Kind.UNCLEAR,
                service
                        + " sent an answer that Docket cannot read. Check the address and any network sign-in page, then try again.");
    }

    /** Zero when the header is missing or unreadable. */
    public Duration retryAfter(Instant now) {
        String value = header("Retry-After").strip();
        Instant date = headers.getInstant("Retry-After");
        if (value.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        return date != null && date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
    }
}
