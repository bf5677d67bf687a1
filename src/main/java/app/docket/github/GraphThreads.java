package app.docket.github;

import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.PullRef;
import app.docket.threads.ThreadSource;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads many issues' comments and linked pull requests in one GraphQL request, as REST would have given them. */
final class GraphThreads implements ThreadSource {
    private static final List<String> REACTIONS =
            List.of("THUMBS_UP", "THUMBS_DOWN", "LAUGH", "HOORAY", "CONFUSED", "HEART", "ROCKET", "EYES");

    private final GitHubApi api;

    GraphThreads(GitHubApi api) {
        this.api = api;
    }

    @Override
    public Batch read(List<Issue> issues) {
        Map<String, Integer> numbers = new HashMap<>();
        issues.forEach(issue -> numbers.put(issue.details().nodeId(), issue.number()));
        // An issue that was deleted meanwhile is an error beside the others' data.
        JsonNode data = api.graphAnswer(
                        Resources.text("github/issue-threads.graphql"),
                        Json.object().set("ids", Json.array(numbers.keySet())))
                .path("data");
        Map<Integer, Discussion> discussions = new HashMap<>();
        for (JsonNode node : Json.items(data.path("nodes"))) {
            Integer number = numbers.get(Json.text(node, "id"));
            if (number != null && node.at("/comments/nodes").isArray()) {
                discussions.put(number, discussion(node));
            }
        }
        return new Batch(discussions, Json.text(data.path("viewer"), "login"));
    }

    private Discussion discussion(JsonNode issue) {
        List<JsonNode> comments = Json.items(issue.at("/comments/nodes"));
        return new Discussion(
                comments.stream()
                        .filter(JsonNode::isObject)
                        .map(GraphThreads::comment)
                        .toList(),
                !issue.at("/comments/pageInfo/hasNextPage").asBoolean()
                        && comments.stream().allMatch(JsonNode::isObject),
                openPulls(issue.at("/closedByPullRequestsReferences/nodes")));
    }

    /** A field that failed, or that the token may not read, is null, which is not the same as none. */
    private @Nullable List<PullRef> openPulls(JsonNode nodes) {
        List<PullRef> open = Json.items(nodes).stream()
                .filter(pull -> Json.text(pull, "state").equals("OPEN") && pull.hasNonNull("repository"))
                .map(pull -> new PullRef(
                        api.repo.renamed(Json.text(pull.path("repository"), "nameWithOwner")),
                        pull.path("number").asInt()))
                .toList();
        boolean whole = nodes.isArray() && nodes.valueStream().allMatch(JsonNode::isObject);
        return whole || !open.isEmpty() ? open : null;
    }

    private static Comment comment(JsonNode json) {
        boolean bot = Json.text(json.path("author"), "__typename").equals("Bot");
        String login = GitHubApi.login(json.path("author"));
        Map<String, Integer> reactions = new HashMap<>();
        for (JsonNode group : json.path("reactionGroups")) {
            int kind = REACTIONS.indexOf(Json.text(group, "content"));
            int count = group.at("/reactors/totalCount").asInt();
            if (kind >= 0 && count > 0) {
                reactions.put(Issue.Reactions.NAMES.get(kind), count);
            }
        }
        return new Comment(
                json.path("fullDatabaseId").asLong(),
                bot && !login.endsWith("[bot]") ? login + "[bot]" : login,
                Json.text(json, "body").replace("\r\n", "\n"),
                IssueDetails.time(json, "createdAt"),
                new Issue.Role(json.path("authorAssociation").asText("NONE"), bot),
                new Issue.Reactions(reactions),
                json.path("isMinimized").asBoolean());
    }
}
