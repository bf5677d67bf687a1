package app.docket.demo;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The simulated GitHub's issue endpoints. */
final class IssueRoutes {
    private IssueRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        SimulatedRepo repo = call.repo();
        return call.on("GET /issues")
                .map(_ -> call.page(repo.openEntries()))
                .or(() -> onIssue(call, "GET /issues/(\\d+)", issue -> Reply.json(200, issue)))
                .or(() -> onIssue(
                        call,
                        "GET /issues/(\\d+)/comments",
                        issue -> call.page(repo.comments.getOrDefault(number(issue), List.of()))));
    }

    private static Optional<Reply> onIssue(GitHubCall call, String pattern, Function<ObjectNode, Reply> work) {
        return call.on(pattern).map(match -> {
            ObjectNode issue = call.repo().entries.get(Integer.valueOf(match.group(1)));
            return issue == null ? GitHubCall.notFound() : work.apply(issue);
        });
    }

    private static int number(ObjectNode issue) {
        return issue.path("number").asInt();
    }
}
