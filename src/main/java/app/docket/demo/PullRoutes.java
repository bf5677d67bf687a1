package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The simulated GitHub's pull request endpoints. */
final class PullRoutes {
    private PullRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        return call.on("GET /pulls")
                .map(_ -> list(call))
                .or(() -> call.on("POST /pulls").map(_ -> call.write("pull_requests", () -> create(call))))
                .or(() -> onPull(call, "GET /pulls/(\\d+)", pull -> Reply.json(200, pull.json())))
                .or(() -> onPull(call, "GET /pulls/(\\d+)/reviews", pull -> call.page(pull.reviews)))
                .or(() -> onPull(call, "GET /pulls/(\\d+)/comments", pull -> call.page(pull.reviewComments)))
                .or(() -> ReviewThreadRoutes.answer(call))
                .or(() -> JobRoutes.answer(call))
                .or(() -> onPull(
                        call,
                        "GET /pulls/(\\d+)/files",
                        pull -> call.page(
                                pull.files.stream().map(pull.shapes::file).toList())))
                .or(() -> call.on("GET /commits/(\\w+)/check-runs")
                        .map(sha -> counted(
                                call,
                                "check_runs",
                                ofCommit(call, sha.group(1), pull -> pull.checkRuns),
                                Json.object())))
                .or(() -> call.on("GET /commits/(\\w+)/status").map(sha -> combinedStatus(call, sha.group(1))))
                .or(() -> call.on("GET /actions/runs")
                        .map(_ -> counted(
                                call,
                                "workflow_runs",
                                ofCommit(call, call.request().param("head_sha"), pull -> pull.workflowRuns),
                                Json.object())))
                .or(() -> call.on("GET /check-runs/(\\d+)/annotations")
                        .map(id -> call.page(call.repo().pulls.values().stream()
                                .flatMap(pull ->
                                        pull.annotations.getOrDefault(Long.valueOf(id.group(1)), List.of()).stream())
                                .toList())));
    }

    static Reply reviewThreads(SimulatedPull pull, int from) {
        List<Long> threads = pull.reviewComments.stream()
                .filter(comment -> !comment.has("in_reply_to_id"))
                .map(comment -> comment.path("id").asLong())
                .toList();
        ObjectNode json = Json.object();
        ObjectNode page = json.withObject("/data/repository/pullRequest/reviewThreads");
        page.putObject("pageInfo")
                .put("hasNextPage", from + 100 < threads.size())
                .put("endCursor", String.valueOf(from + 100));
        ArrayNode nodes = page.putArray("nodes");
        threads.stream()
                .skip(from)
                .limit(100)
                .forEach(id -> nodes.addObject()
                        .put("id", ReviewThreadRoutes.NODE + id)
                        .put("isResolved", pull.resolvedThreads.contains(id))
                        .putObject("comments")
                        .putArray("nodes")
                        .addObject()
                        .put("databaseId", id));
        return Reply.json(200, json);
    }

    static Optional<Reply> onPull(GitHubCall call, String pattern, Function<SimulatedPull, Reply> work) {
        return call.on(pattern)
                .map(match -> Optional.ofNullable(call.repo().pulls.get(Integer.valueOf(match.group(1))))
                        .map(work)
                        .orElseGet(GitHubCall::notFound));
    }

    private static List<ObjectNode> ofCommit(
            GitHubCall call, String sha, Function<SimulatedPull, List<ObjectNode>> items) {
        return call.repo().pulls.values().stream()
                .filter(pull -> pull.sha().equals(sha))
                .flatMap(pull -> items.apply(pull).stream())
                .toList();
    }

    static Reply counted(GitHubCall call, String field, List<ObjectNode> all, ObjectNode wrapper) {
        return call.page(all, items -> wrapper.put("total_count", all.size()).set(field, items));
    }

    /** GitHub says "pending" when there are no statuses at all. */
    private static Reply combinedStatus(GitHubCall call, String sha) {
        List<ObjectNode> statuses = ofCommit(call, sha, pull -> pull.statuses);
        List<String> states =
                statuses.stream().map(status -> Json.text(status, "state")).toList();
        String state = states.contains("failure") || states.contains("error")
                ? "failure"
                : states.isEmpty() || states.contains("pending") ? "pending" : "success";
        String url = call.repo().shapes.api() + "/commits/" + sha;
        return counted(
                call,
                "statuses",
                statuses,
                Json.object()
                        .put("state", state)
                        .put("sha", sha)
                        .put("url", url)
                        .put("commit_url", url)
                        .set("repository", call.repo().shapes.repository()));
    }

    private static Reply list(GitHubCall call) {
        String head = call.request().param("head").replaceFirst(".*:", "");
        return call.page(call.repo().pulls.descendingMap().values().stream()
                .filter(pull -> !pull.closed || call.request().param("state").equals("all"))
                .filter(pull -> head.isEmpty() || pull.head.equals(head))
                .map(SimulatedPull::json)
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
                        Json.text(json, "title"), Json.text(json, "body"), call.login(), head, Json.text(json, "base"));
        pull.draft = json.path("draft").asBoolean();
        return Reply.json(201, pull.json());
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
