package app.docket.http;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Failure;
import app.docket.triage.Json;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;
import okhttp3.Headers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A whole HTTP answer.
 *
 * @param endpoint the request's method and path
 */
public record Answer(int status, Headers headers, String body, String service, String endpoint) {
    private static final Logger LOG = LoggerFactory.getLogger(Answer.class);

    public Answer(int status, Headers headers, String body, String service) {
        this(status, headers, body, service, "a request");
    }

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
            throw unreadable(body.stripLeading().startsWith("<") ? "it is a web page" : "it is not whole JSON");
        }
    }

    /** The body as a record. A field of the wrong type is passed over, unless it is {@link Required}. */
    public <T> T as(Class<T> shape) {
        JsonNode json = json();
        if (!json.isContainerNode()) {
            throw unreadable("it is no object or list");
        }
        Set<String> passedOver = new LinkedHashSet<>();
        try {
            T read = JsonRecords.read(json, shape, passedOver);
            if (!passedOver.isEmpty()) {
                LOG.info(
                        "{} {} has fields of the wrong type, which are passed over: {}", service, endpoint, passedOver);
            }
            return read;
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The body, or an entry of it, through a library's reader. */
    public <T> T read(JsonNode part, ObjectReader reader, Class<T> type) {
        try {
            if (!part.isContainerNode()) {
                throw unreadable("it is no object or list");
            }
            return type.cast(reader.readValue(part));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** The array in this field, or the body itself when the field is empty. */
    public JsonNode list(String field) {
        JsonNode list = field.isEmpty() ? json() : json().path(field);
        if (!list.isArray()) {
            throw unreadable((field.isEmpty() ? "it" : '"' + field + '"') + " is not a list");
        }
        return list;
    }

    /** The body, which must be an object with this field, such as {@code head.sha}. */
    public JsonNode having(String field) {
        JsonNode json = json();
        if (json.at("/" + field.replace('.', '/'))
                .asOptional()
                .filter(value -> !value.isNull())
                .isEmpty()) {
            throw unreadable('"' + field + "\" is missing");
        }
        return json;
    }

    public Failure unreadable() {
        return unreadable("its shape is not the documented one");
    }

    public Failure unreadable(IOException mappingFault) {
        return unreadable(JsonRecords.complaint(mappingFault));
    }

    /** The reason names a field, and never quotes a value. */
    public Failure unreadable(String reason) {
        LOG.warn("{} {} is unreadable: {}", service, endpoint, reason);
        return new Failure(
                Failure.Kind.UNCLEAR,
                service + " sent an answer that Docket cannot read (" + endpoint + ": " + reason
                        + "). Check the address and any network sign-in page, then try again.");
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
