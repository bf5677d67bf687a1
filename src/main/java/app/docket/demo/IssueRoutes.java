package app.docket.demo;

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
        return onIssue(call, "GET /issues/(\\d+)", issue -> Reply.json(200, issue))
                .or(() -> onIssue(
                        call,
                        "GET /issues/(\\d+)/comments",
                        issue -> call.page(repo.comments.getOrDefault(number(issue), List.of()))))
                .or(() -> onIssue(
                        call,
                        "GET /issues/(\\d+)/events",
                        issue -> call.page(repo.events.getOrDefault(number(issue), List.of()))))
                .or(() -> write(
                        call,
                        "POST /issues/(\\d+)/comments",
                        issue -> Reply.json(
                                201,
                                repo.addComment(number(issue), call.login(), Json.text(body, "body"), call.now()))))
                .or(() -> write(call, "POST /issues/(\\d+)/labels", issue -> new IssueEdits(call).addLabels(issue)))
                .or(() -> write(
                        call, "DELETE /issues/(\\d+)/labels/.+", issue -> new IssueEdits(call).removeLabel(issue)))
                .or(() -> write(call, "POST /issues/(\\d+)/assignees", issue -> new IssueEdits(call).assign(issue)))
                .or(() -> write(call, "DELETE /issues/(\\d+)/assignees", issue -> new IssueEdits(call).unassign(issue)))
                .or(() -> write(call, "PATCH /issues/(\\d+)", issue -> new IssueEdits(call).update(issue)))
                .or(() -> call.on("POST /issues").map(_ -> call.write("issues", () -> new IssueEdits(call).create())))
                .or(() -> call.on("PATCH /issues/comments/(\\d+)")
                        .map(id -> call.write("issues", () -> updateComment(call, id.group(1)))));
    }

    /** Whoever can push may edit anybody's comment, and others only their own. */
    private static Reply updateComment(GitHubCall call, String id) {
        return call.repo().comments.values().stream()
                .flatMap(List::stream)
                .filter(comment -> Json.text(comment, "id").equals(id))
                .findFirst()
                .map(comment -> (call.grant() != null && call.grant().userCanPush())
                                || Json.text(comment.path("user"), "login").equals(call.login())
                        ? Reply.json(
                                200,
                                comment.put("body", Json.text(call.request().json(), "body")))
                        : GitHubCall.error(403, "Must have admin rights to Repository."))
                .orElseGet(GitHubCall::notFound);
    }

    private static Optional<Reply> write(GitHubCall call, String pattern, Function<ObjectNode, Reply> work) {
        return onIssue(
                call,
                pattern,
                issue -> call.write("issues", () -> work.apply(call.repo().touch(number(issue)))));
    }

    private static Optional<Reply> onIssue(GitHubCall call, String pattern, Function<ObjectNode, Reply> work) {
        return call.on(pattern).map(match -> {
            int number = Integer.parseInt(match.group(1));
            String home = call.repo().transferred.get(number);
            if (home != null) {
                return GitHubCall.moved(call.request(), home + call.path().substring(("/issues/" + number).length()));
            } else if (call.repo().deleted.contains(number)) {
                return GitHubCall.error(410, "This issue was deleted");
            }
            ObjectNode issue = call.repo().entries.get(number);
            return issue == null ? GitHubCall.notFound() : work.apply(issue);
        });
    }

    private static int number(ObjectNode issue) {
        return issue.path("number").asInt();
    }
}
