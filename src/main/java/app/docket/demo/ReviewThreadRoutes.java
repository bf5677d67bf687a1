package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;

/** The simulated GitHub's replies to review threads, and their resolution. */
final class ReviewThreadRoutes {
    static final String NODE = "PRRT_";

    private ReviewThreadRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        return PullRoutes.onPull(
                call,
                "POST /pulls/(\\d+)/comments/\\d{1,18}/replies",
                pull -> call.write("pull_requests", () -> {
                    long id = Long.parseLong(call.path().replaceAll(".*/comments/|/replies", ""));
                    return first(pull, id)
                            .map(first -> pull.comment(
                                            call.login(),
                                            Json.text(first, "path"),
                                            first.path("line").asInt(),
                                            Json.text(call.request().json(), "body"))
                                    .put("in_reply_to_id", id))
                            .map(reply -> Reply.json(201, reply))
                            .orElseGet(GitHubCall::notFound);
                }));
    }

    static Optional<Reply> answer(GraphCall call) {
        return call.on("resolveReviewThread").map(variables -> {
            String node = Json.text(variables, "id");
            long id = node.matches(NODE + "\\d{1,18}") ? Long.parseLong(node.substring(NODE.length())) : 0;
            Optional<SimulatedPull> pull = call.gitHub().repos().stream()
                    .flatMap(repo -> repo.pulls.values().stream())
                    .filter(each -> first(each, id).isPresent())
                    .findFirst();
            if (pull.isEmpty()) {
                return GraphCall.error("NOT_FOUND", "Could not resolve to a node with the global id of '" + node + "'");
            } else if (!call.grant().writes() || !call.grant().userCanPush()) {
                return GraphCall.error("FORBIDDEN", "Resource not accessible by personal access token");
            }
            pull.get().resolvedThreads.add(id);
            ObjectNode json = Json.object();
            json.withObject("/data/resolveReviewThread/thread").put("isResolved", true);
            return Reply.json(200, json);
        });
    }

    /** Only a thread's first comment takes replies. */
    private static Optional<ObjectNode> first(SimulatedPull pull, long id) {
        return pull.reviewComments.stream()
                .filter(comment -> comment.path("id").asLong() == id && !comment.has("in_reply_to_id"))
                .findFirst();
    }
}
