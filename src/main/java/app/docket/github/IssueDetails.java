package app.docket.github;

import app.docket.model.Issue;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;

/** The parts of an issue or a comment that hub4j's model lacks, or would fetch with a request of its own. */
final class IssueDetails {
    private IssueDetails() {}

    static Issue.Details of(JsonNode issue) {
        String type = Json.text(issue.path("type"), "name");
        return new Issue.Details(
                issue.path("id").asLong(),
                Json.text(issue, "node_id"),
                type.isEmpty() ? null : type,
                reactions(issue),
                role(issue),
                Json.text(issue, "state").equals("closed")
                        ? new Issue.Closure(time(issue, "closed_at"), Json.text(issue, "state_reason"))
                        : null,
                null);
    }

    static Issue.Role role(JsonNode post) {
        String association = Json.text(post, "author_association");
        JsonNode user = post.path("user");
        return new Issue.Role(
                association.isEmpty() ? Issue.Role.NONE.association() : association,
                Json.text(user, "type").equals("Bot")
                        || Json.text(user, "login").endsWith("[bot]"));
    }

    static Issue.Reactions reactions(JsonNode post) {
        Map<String, Integer> counts = new HashMap<>();
        for (String name : Issue.Reactions.NAMES) {
            int count = post.path("reactions").path(name).asInt();
            if (count > 0) {
                counts.put(name, count);
            }
        }
        return new Issue.Reactions(counts);
    }

    /** The epoch when the field is missing or malformed. */
    static Instant time(JsonNode parent, String field) {
        try {
            return OffsetDateTime.parse(Json.text(parent, field)).toInstant();
        } catch (DateTimeParseException missing) {
            return Instant.EPOCH;
        }
    }
}
