package app.docket.demo;

import app.docket.model.IssueLabel;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The simulated GitHub's issue endpoints. */
final class IssueRoutes {
    private IssueRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        SimulatedRepo repo = call.repo();
        JsonNode body = call.request().json();
        return call.on("GET /issues")
                .map(_ -> call.page(repo.openEntries()))
                .or(() -> onIssue(call, "GET /issues/(\\d+)", issue -> Reply.json(200, issue)))
                .or(() -> onIssue(
                        call,
                        "GET /issues/(\\d+)/comments",
                        issue -> call.page(repo.comments.getOrDefault(number(issue), List.of()))))
                .or(() -> write(
                        call,
                        "POST /issues/(\\d+)/comments",
                        issue -> Reply.json(
                                201,
                                repo.addComment(
                                        number(issue), SimulatedGitHub.USER, Json.text(body, "body"), call.now()))))
                .or(() -> write(call, "POST /issues/(\\d+)/labels", issue -> {
                    body.path("labels")
                            .forEach(name -> issue.withArrayProperty("labels")
                                    .add(repo.shapes.label(IssueLabel.of(name.asText(), null))));
                    return Reply.json(200, issue.path("labels"));
                }))
                .or(() -> write(call, "POST /issues/(\\d+)/assignees", issue -> {
                    body.path("assignees")
                            .valueStream()
                            .map(JsonNode::asText)
                            .filter(login -> !repo.strangers.contains(login))
                            .forEach(login ->
                                    issue.withArrayProperty("assignees").add(repo.shapes.user(login)));
                    return Reply.json(201, issue);
                }))
                .or(() ->
                        write(call, "PATCH /issues/(\\d+)", issue -> Reply.json(200, issue.setAll((ObjectNode) body))))
                .or(() -> call.on("PATCH /issues/comments/(\\d+)")
                        .map(id -> call.write(
                                "issues",
                                () -> repo.comments.values().stream()
                                        .flatMap(List::stream)
                                        .filter(comment ->
                                                Json.text(comment, "id").equals(id.group(1)))
                                        .findFirst()
                                        .map(comment -> Reply.json(200, comment.put("body", Json.text(body, "body"))))
                                        .orElseGet(GitHubCall::notFound))));
    }

    private static Optional<Reply> write(GitHubCall call, String pattern, Function<ObjectNode, Reply> work) {
        return onIssue(call, pattern, issue -> call.write("issues", () -> work.apply(issue)));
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
