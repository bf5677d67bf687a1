package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The simulated GitHub's issue list with its filters, and the milestone behind a link. */
final class IssueListRoutes {
    private IssueListRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        return call.on("GET /issues")
                .map(_ -> call.page(entries(call.repo(), call.request())))
                .or(() -> call.on("GET /milestones/(\\d{1,9})")
                        .flatMap(match -> call.repo().setup.milestone(Integer.parseInt(match.group(1))))
                        .map(milestone -> Reply.json(200, milestone)));
    }

    /** Pull requests are among them, and {@code since} is about the last update. */
    private static List<ObjectNode> entries(SimulatedRepo repo, Received request) {
        String state = request.param("state").isEmpty() ? "open" : request.param("state");
        String since = request.param("since");
        Comparator<ObjectNode> rising = (switch (request.param("sort")) {
                    case "updated" -> Comparator.comparing((ObjectNode entry) -> Json.text(entry, "updated_at"));
                    case "comments" ->
                        Comparator.comparingInt(
                                (ObjectNode entry) -> entry.path("comments").asInt());
                    // GitHub numbers entries as they are created.
                    default ->
                        Comparator.comparingInt(
                                (ObjectNode entry) -> entry.path("number").asInt());
                })
                .thenComparingInt(entry -> entry.path("number").asInt());
        return repo.entries.values().stream()
                .filter(entry -> (state.equals("all") || state.equals(Json.text(entry, "state")))
                        && Json.text(entry, "updated_at").compareTo(since) >= 0
                        && !repo.deleted.contains(entry.path("number").asInt()))
                .sorted(request.param("direction").equals("asc") ? rising : rising.reversed())
                .toList();
    }
}
