package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The simulated GraphQL query for many issues' comments and linked pull requests. */
final class ThreadRoutes {
    private static final int PAGE = 100;
    private static final Pattern CLOSES =
            Pattern.compile("(?i)\\b(?:close[sd]?|fix(?:e[sd])?|resolve[sd]?):? +(?:#|\\S+/issues/)(\\d+)");

    private ThreadRoutes() {}

    static Optional<Reply> answer(GraphCall call) {
        return call.on("closedByPullRequestsReferences").map(variables -> {
            ObjectNode json = Json.object();
            json.withObject("/data/viewer").put("login", call.grant().login());
            ArrayNode nodes = json.withArray("/data/nodes");
            variables
                    .path("ids")
                    .forEach(id -> find(call, id.asText()).ifPresentOrElse(nodes::add, () -> {
                        nodes.addNull();
                        json.withArrayProperty("errors")
                                .addObject()
                                .put("type", "NOT_FOUND")
                                .put(
                                        "message",
                                        "Could not resolve to a node with the global id of '" + id.asText() + "'");
                    }));
            return Reply.json(200, json);
        });
    }

    private static Optional<ObjectNode> find(GraphCall call, String id) {
        return call.gitHub().repos().stream()
                .flatMap(repo -> repo.entries.descendingMap().values().stream()
                        .filter(entry -> Json.text(entry, "node_id").equals(id)
                                && !repo.deleted.contains(entry.path("number").asInt()))
                        .limit(1)
                        .map(entry -> issue(repo, entry)))
                .findFirst();
    }

    private static ObjectNode issue(SimulatedRepo repo, ObjectNode entry) {
        List<ObjectNode> comments =
                repo.comments.getOrDefault(entry.path("number").asInt(), List.of());
        ObjectNode json = Json.object().put("id", Json.text(entry, "node_id"));
        json.withObject("/comments/pageInfo").put("hasNextPage", comments.size() > PAGE);
        json.withArray("/comments/nodes")
                .addAll(comments.stream().limit(PAGE).map(ThreadRoutes::comment).toList());
        ArrayNode pulls = json.withArray("/closedByPullRequestsReferences/nodes");
        pullsThatClose(repo, entry)
                .forEach(pull -> pulls.addObject()
                        .put("number", pull.path("number").asInt())
                        .put("state", "OPEN")
                        .putObject("repository")
                        .put("nameWithOwner", repo.fullName));
        return json;
    }

    /** The open ones whose description has one of GitHub's closing keywords before the issue's number. */
    static List<ObjectNode> pullsThatClose(SimulatedRepo repo, JsonNode issue) {
        String number = Json.text(issue, "number");
        return repo.entries.values().stream()
                .filter(entry -> entry.has("pull_request")
                        && Json.text(entry, "state").equals("open")
                        && Json.text(entry, "body").contains(number)
                        && CLOSES.matcher(Json.text(entry, "body"))
                                .results()
                                .anyMatch(link -> link.group(1).equals(number)))
                .toList();
    }

    /** Unlike REST, it names a bot without its suffix, and gives a large id as text. */
    private static ObjectNode comment(ObjectNode rest) {
        ObjectNode json = Json.object()
                .put("fullDatabaseId", Json.text(rest, "id"))
                .put("body", Json.text(rest, "body"))
                .put("createdAt", Json.text(rest, "created_at"))
                .put("authorAssociation", Json.text(rest, "author_association"))
                .put("isMinimized", rest.hasNonNull("minimized"))
                .putNull("author");
        if (rest.hasNonNull("user")) {
            json.putObject("author")
                    .put("__typename", Json.text(rest.path("user"), "type"))
                    .put("login", Json.text(rest.path("user"), "login").replace("[bot]", ""));
        }
        ArrayNode groups = json.putArray("reactionGroups");
        for (String name : List.of("+1", "-1", "laugh", "hooray", "confused", "heart", "rocket", "eyes")) {
            groups.addObject()
                    .put(
                            "content",
                            name.replace("+1", "thumbs_up")
                                    .replace("-1", "thumbs_down")
                                    .toUpperCase(Locale.ROOT))
                    .putObject("reactors")
                    .put("totalCount", rest.path("reactions").path(name).asInt());
        }
        return json;
    }
}
