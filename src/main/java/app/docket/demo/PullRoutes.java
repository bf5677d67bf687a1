package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/** The simulated GitHub's pull request endpoints. */
final class PullRoutes {
    private PullRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        return call.on("GET /pulls")
                .map(_ -> list(call))
                .or(() -> call.on("POST /pulls").map(_ -> call.write("pull_requests", () -> create(call))));
    }

    private static Reply list(GitHubCall call) {
        String head = call.request().param("head").replaceFirst(".*:", "");
        return call.page(call.repo().pulls.descendingMap().values().stream()
                .filter(pull -> !pull.closed || call.request().param("state").equals("all"))
                .filter(pull -> head.isEmpty() || pull.head.equals(head))
                .map(call.repo().shapes::pull)
                .toList());
    }

    private static Reply create(GitHubCall call) {
        JsonNode json = call.request().json();
        String head = Json.text(json, "head");
        if (head.isEmpty() || !json.has("base")) {
            return GitHubCall.error(422, "Invalid request.\n\n\"base\", \"head\" weren't supplied.");
        } else if (call.repo().pulls.values().stream().anyMatch(pull -> !pull.closed && pull.head.equals(head))) {
            return invalid(
                    "A pull request already exists for " + call.repo().ref().owner() + ":" + head + ".");
        }
        SimulatedPull pull = call.repo()
                .addPull(
                        Json.text(json, "title"),
                        Json.text(json, "body"),
                        SimulatedGitHub.USER,
                        head,
                        Json.text(json, "base"));
        pull.draft = json.path("draft").asBoolean();
        return Reply.json(201, call.repo().shapes.pull(pull));
    }

    private static Reply invalid(String message) {
        ObjectNode json = Json.object()
                .put("message", "Validation Failed")
                .put("documentation_url", "https://docs.github.com/rest");
        json.putArray("errors")
                .addObject()
                .put("resource", "PullRequest")
                .put("code", "custom")
                .put("message", message);
        return Reply.json(422, json);
    }
}
