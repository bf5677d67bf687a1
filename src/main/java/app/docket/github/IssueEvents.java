package app.docket.github;

import app.docket.applying.IssueEditor.Event;
import app.docket.model.Write.Kind;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Reads those of an issue's events that a write could have caused. */
final class IssueEvents {
    /** {@code value} points to the name or text in the event, or to nothing. */
    private record Shape(Kind kind, String value) {}

    private static final String NONE = "/none";
    private static final Map<String, Shape> SHAPES = Map.ofEntries(
            Map.entry("labeled", new Shape(Kind.LABEL, "/label/name")),
            Map.entry("unlabeled", new Shape(Kind.UNLABEL, "/label/name")),
            Map.entry("assigned", new Shape(Kind.ASSIGN, "/assignee/login")),
            Map.entry("unassigned", new Shape(Kind.UNASSIGN, "/assignee/login")),
            Map.entry("milestoned", new Shape(Kind.MILESTONE, "/milestone/title")),
            Map.entry("demilestoned", new Shape(Kind.MILESTONE, NONE)),
            Map.entry("renamed", new Shape(Kind.TITLE, "/rename/to")),
            Map.entry("issue_type_added", new Shape(Kind.TYPE, "/issue_type/name")),
            Map.entry("issue_type_changed", new Shape(Kind.TYPE, "/issue_type/name")),
            Map.entry("issue_type_removed", new Shape(Kind.TYPE, NONE)),
            Map.entry("closed", new Shape(Kind.CLOSE_COMPLETED, NONE)),
            Map.entry("reopened", new Shape(Kind.REOPEN, NONE)));

    private IssueEvents() {}

    /** The actor of an assignment can be the person assigned, so its assigner counts. */
    static Optional<Event> read(JsonNode event, Predicate<JsonNode> isViewer) {
        return Optional.ofNullable(SHAPES.get(Json.text(event, "event")))
                .map(shape -> new Event(
                        shape.kind(),
                        event.at(shape.value()).asText(""),
                        isViewer.test(event.path(event.hasNonNull("assigner") ? "assigner" : "actor")),
                        IssueDetails.time(event, "created_at")));
    }
}
