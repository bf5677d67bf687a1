package app.docket.github;

import app.docket.model.Failure;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;

/** Which review threads are resolved. Only GraphQL knows, and it needs a token. */
final class ThreadStates {
    private ThreadStates() {}

    record State(String nodeId, boolean resolved) {}

    /** By the id of each thread's first comment. */
    static Map<Long, State> of(GitHubApi api, int number) {
        Map<Long, State> states = new HashMap<>();
        ObjectNode variables = Json.object()
                .put("owner", api.repo.owner())
                .put("name", api.repo.name())
                .put("number", number);
        for (int pages = 0; pages < GitHubApi.MAX_PAGES; pages++) {
            JsonNode threads = api.hasToken
                    ? api.graphAnswer(Resources.text("github/review-threads.graphql"), variables)
                            .at("/data/repository/pullRequest/reviewThreads")
                    : Json.object();
            if (!threads.path("nodes").isArray()) {
                throw new Failure(
                        Failure.Kind.REFUSED,
                        "GitHub did not list the review threads. Check that the token can read pull requests.");
            }
            for (JsonNode thread : threads.path("nodes")) {
                states.put(
                        thread.at("/comments/nodes/0/databaseId").asLong(),
                        new State(
                                Json.text(thread, "id"),
                                thread.path("isResolved").asBoolean()));
            }
            if (!threads.at("/pageInfo/hasNextPage").asBoolean()) {
                return states;
            }
            variables.put("after", threads.at("/pageInfo/endCursor").asText());
        }
        throw GitHubApi.tooLong();
    }
}
