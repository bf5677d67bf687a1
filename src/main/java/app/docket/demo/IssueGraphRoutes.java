package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;

/** What the simulated GitHub does to issues only through GraphQL: transfers, and saying whether Copilot can be assigned. */
final class IssueGraphRoutes {
    private IssueGraphRoutes() {}

    static Optional<Reply> answer(GraphCall call) {
        return call.on("transferIssue")
                .map(_ -> transfer(call))
                .or(() -> call.on("suggestedActors").flatMap(_ -> call.repo()).map(repo -> actors(call, repo)));
    }

    private static Reply actors(GraphCall call, SimulatedRepo repo) {
        ObjectNode json = Json.object();
        ArrayNode nodes = json.withObject("/data/repository/suggestedActors").putArray("nodes");
        if (repo.offersCopilot && !call.grant().isApp()) {
            nodes.addObject().put("login", "copilot-swe-agent");
        }
        nodes.addObject().put("login", SimulatedGitHub.USER);
        return Reply.json(200, json);
    }

    private static Reply transfer(GraphCall call) {
        List<SimulatedRepo> repos = call.gitHub().repos();
        SimulatedRepo target = repos.stream()
                .filter(repo -> Json.text(call.variables(), "repository").equals("N" + repo.id))
                .findFirst()
                .orElse(null);
        for (SimulatedRepo home : repos) {
            for (ObjectNode issue : home.entries.values()) {
                if (target != null && Json.text(issue, "node_id").equals(Json.text(call.variables(), "issue"))) {
                    return transfer(call, issue, home, target);
                }
            }
        }
        return GraphCall.error("NOT_FOUND", "Could not resolve to a node with that global id.");
    }

    private static Reply transfer(GraphCall call, ObjectNode issue, SimulatedRepo home, SimulatedRepo target) {
        if (!call.grant().writes() || !call.grant().userCanPush()) {
            return GraphCall.error("FORBIDDEN", call.grant().login() + " may not execute `TransferIssue`");
        } else if (home.equals(target)
                || !home.ref().owner().equals(target.ref().owner())) {
            return GraphCall.error("UNPROCESSABLE", "The new repository must be another one of the same owner");
        } else if (home.isPrivate && !target.isPrivate) {
            return GraphCall.error(
                    "UNPROCESSABLE", "An issue cannot be transferred from a private repository to a public one");
        }
        List<String> kept = target.allLabels();
        home.labels.addAll(issue.path("labels").findValuesAsText("name"));
        issue.withArrayProperty("labels").removeIf(label -> !kept.contains(Json.text(label, "name")));
        int number = target.nextNumber();
        home.transfer(issue.path("number").asInt(), target, number);
        ObjectNode json = Json.object();
        json.withObject("/data/transferIssue/issue")
                .put("number", number)
                .putObject("repository")
                .put("nameWithOwner", target.fullName);
        return Reply.json(200, json);
    }
}
