package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;

/** A simulated session in the JSON of each API version. */
final class DevinShapes {
    private DevinShapes() {}

    /** Answers to a POST lack the status detail and the output. */
    static ObjectNode v3(SimulatedSession session, String site, boolean full) {
        ObjectNode json = Json.object()
                .put("session_id", session.id)
                .put("url", site + "/sessions/" + session.id)
                .put("status", session.status)
                .put("title", session.request.path("title").asText(null))
                .put("is_archived", session.archived)
                .put("org_id", SimulatedDevin.ORGANISATION)
                .put("acus_consumed", session.acus)
                .put("created_at", session.created.getEpochSecond())
                .put("updated_at", session.updated.getEpochSecond());
        json.set("tags", Json.array(session.tags()));
        ArrayNode pulls = json.putArray("pull_requests");
        if (session.pull != null) {
            pulls.addObject().put("pr_url", session.pull.url).put("pr_state", "open");
        }
        return full ? json.put("status_detail", session.detail).set("structured_output", session.output) : json;
    }

    static List<ObjectNode> v3Messages(SimulatedSession session) {
        return IntStream.range(0, session.messages.size())
                .mapToObj(index -> Json.object()
                        .put("event_id", "event-" + index)
                        .put("source", session.messages.get(index).fromAgent() ? "devin" : "user")
                        .put("message", session.messages.get(index).text())
                        .put("created_at", session.created.getEpochSecond() + index))
                .toList();
    }

    static ObjectNode v3Page(List<ObjectNode> all, Received request) {
        int from = request.param("after", 0);
        int to = Math.min(all.size(), from + Math.clamp(request.param("first", 100), 1, 200));
        ObjectNode page = Json.object()
                .put("has_next_page", to < all.size())
                .put("end_cursor", to < all.size() ? String.valueOf(to) : null);
        page.putArray("items").addAll(all.subList(Math.min(from, to), to));
        return page;
    }

    /** Here the output is a string, which v1 allows. */
    static ObjectNode v1(SimulatedSession session, boolean withMessages) {
        String state = switch (session.status) {
            case "new" -> null;
            case "running" -> "working".equals(session.detail) ? "working" : "blocked";
            case "suspended" -> "finished";
            case "exit", "error" -> "expired";
            default -> session.status;
        };
        ObjectNode json = Json.object()
                .put("session_id", "devin-" + session.id)
                .put("status", session.status)
                .put("status_enum", state)
                .put("title", session.request.path("title").asText(null))
                .put("created_at", session.created.toString())
                .put("updated_at", session.updated.toString())
                .put("structured_output", session.output == null ? null : session.output.toString());
        json.set("tags", Json.array(session.tags()));
        if (session.pull != null) {
            json.putObject("pull_request").put("url", session.pull.url);
        }
        if (withMessages) {
            ArrayNode messages = json.putArray("messages");
            session.messages.forEach(message -> messages.addObject()
                    .put("event_id", "event-" + messages.size())
                    .put("message", message.text())
                    .put(
                            "type",
                            message.fromAgent()
                                    ? "devin_message"
                                    : messages.size() == 1 ? "initial_user_message" : "user_message"));
        }
        return json;
    }
}
