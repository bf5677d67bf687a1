package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One write to an issue of the simulated GitHub. Without push access, some changes are dropped and none refused. */
final class IssueEdits {
    static final String COPILOT = "Copilot";

    private final GitHubCall call;
    private final SimulatedRepo repo;
    private final JsonNode body;
    private final boolean canPush;

    IssueEdits(GitHubCall call) {
        this.call = call;
        this.repo = call.repo();
        this.body = call.request().json();
        this.canPush = call.grant() != null && call.grant().userCanPush();
    }

    Reply addLabels(ObjectNode issue) {
        label(issue);
        return Reply.json(200, issue.path("labels"));
    }

    /** The label stays in the repository. */
    Reply removeLabel(ObjectNode issue) {
        String name = call.path().replaceFirst("/issues/\\d+/labels/", "");
        ArrayNode labels = issue.withArrayProperty("labels");
        if (!has(labels, "name", name)) {
            return GitHubCall.error(404, "Label does not exist");
        }
        repo.labels.addAll(labels.findValuesAsText("name"));
        labelEvent(issue, "unlabeled", name);
        return Reply.json(200, labels.removeIf(label -> Json.text(label, "name").equalsIgnoreCase(name)));
    }

    Reply assign(ObjectNode issue) {
        addAssignees(issue);
        if (texts("assignees").anyMatch("copilot-swe-agent[bot]"::equals) && mayUseCopilot()) {
            startCopilot(issue);
        }
        return Reply.json(201, issue);
    }

    Reply unassign(ObjectNode issue) {
        texts("assignees")
                .filter(login -> canPush && has(issue.withArrayProperty("assignees"), "login", login))
                .forEach(login -> personEvent(issue, "unassigned", login));
        issue.withArrayProperty("assignees")
                .removeIf(user -> canPush && texts("assignees").anyMatch(Json.text(user, "login")::equalsIgnoreCase));
        return Reply.json(200, issue);
    }

    Reply update(ObjectNode issue) {
        return invalid().orElseGet(() -> {
            int number = issue.path("number").asInt();
            setFields(issue);
            if (body.has("duplicate_issue_id")) {
                repo.duplicateOf.put(number, body.path("duplicate_issue_id").asLong());
            }
            if (Json.text(body, "state").equals("closed")) {
                repo.close(number, call.login(), body.path("state_reason").asText("completed"));
            } else if (Json.text(body, "state").equals("open")
                    && Json.text(issue, "state").equals("closed")) {
                repo.reopen(number, call.login());
            }
            return Reply.json(200, issue);
        });
    }

    Reply create() {
        if (!repo.hasIssues) {
            return GitHubCall.error(410, "Issues are disabled for this repo");
        } else if (!body.has("title") || (canPush && texts("assignees").anyMatch(repo.strangers::contains))) {
            return refusal(body.has("title") ? "assignees" : "title");
        }
        return invalid().orElseGet(() -> {
            ObjectNode issue = repo.addIssue(repo.nextNumber(), "", "", call.login(), List.of(), call.now());
            setFields(issue);
            addAssignees(issue);
            if (canPush) {
                label(issue);
            }
            return Reply.json(201, issue);
        });
    }

    private Optional<Reply> invalid() {
        if (body.has("title") && Json.text(body, "title").isBlank()) {
            return Optional.of(refusal("title"));
        } else if (canPush && body.hasNonNull("milestone") && milestone().isEmpty()) {
            return Optional.of(refusal("milestone"));
        }
        return canPush && repo.setup.hasTypes && body.hasNonNull("type") && type().isEmpty()
                ? Optional.of(refusal("type"))
                : Optional.empty();
    }

    private static Reply refusal(String field) {
        ObjectNode json = Json.object()
                .put("message", "Validation Failed")
                .put("documentation_url", "https://docs.github.com/rest");
        json.putArray("errors")
                .addObject()
                .put("resource", "Issue")
                .put("field", field)
                .put("code", "invalid");
        return Reply.json(422, json);
    }

    private void setFields(ObjectNode issue) {
        if (body.has("title")) {
            String old = Json.text(issue, "title");
            issue.put("title", Json.text(body, "title").strip());
            if (!old.isEmpty()) {
                event(issue, "renamed").putObject("rename").put("from", old).set("to", issue.path("title"));
            }
        }
        if (body.has("body")) {
            issue.put("body", Json.text(body, "body").isEmpty() ? null : Json.text(body, "body"));
        }
        if (canPush && body.has("milestone")) {
            if (issue.hasNonNull("milestone")) {
                event(issue, "demilestoned").putObject("milestone").set("title", issue.at("/milestone/title"));
            }
            milestone()
                    .ifPresent(set ->
                            event(issue, "milestoned").putObject("milestone").set("title", set.path("title")));
            issue.set("milestone", milestone().orElse(null));
        }
        if (canPush && repo.setup.hasTypes && body.has("type")) {
            issue.set("type", type().orElse(null));
        }
    }

    private Optional<ObjectNode> milestone() {
        return repo.setup.milestone(body.path("milestone").asInt());
    }

    private Optional<ObjectNode> type() {
        return repo.setup.type(Json.text(body, "type"));
    }

    /** A label that does not exist is created. */
    private void label(ObjectNode issue) {
        ArrayNode labels = issue.withArrayProperty("labels");
        texts("labels")
                .filter(name -> !has(labels, "name", name))
                .map(name -> repo.allLabels().stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElse(name))
                .forEach(name -> {
                    labels.add(repo.setup.label(name));
                    labelEvent(issue, "labeled", name);
                });
    }

    private void labelEvent(ObjectNode issue, String event, String label) {
        event(issue, event)
                .putObject("label")
                .put("name", label)
                .set("color", repo.setup.label(label).path("color"));
    }

    private void personEvent(ObjectNode issue, String event, String login) {
        event(issue, event)
                .<ObjectNode>set("assignee", repo.shapes.user(login))
                .set("assigner", repo.shapes.user(call.login()));
    }

    private ObjectNode event(ObjectNode issue, String name) {
        return repo.addEvent(issue.path("number").asInt(), name, call.login());
    }

    private void addAssignees(ObjectNode issue) {
        ArrayNode assignees = issue.withArrayProperty("assignees");
        texts("assignees")
                .filter(login -> canPush && !repo.strangers.contains(login) && !has(assignees, "login", login))
                .filter(login -> !login.equals(COPILOT) && !login.endsWith("[bot]"))
                .forEach(login -> {
                    assignees.add(repo.shapes.user(login));
                    personEvent(issue, "assigned", login);
                });
    }

    private boolean mayUseCopilot() {
        return repo.offersCopilot
                && canPush
                && call.grant() != null
                && !call.grant().isApp();
    }

    /** It opens its pull request at once, and works in that. */
    private void startCopilot(ObjectNode issue) {
        int number = issue.path("number").asInt();
        ArrayNode assignees = issue.withArrayProperty("assignees");
        if (!has(assignees, "login", COPILOT)) {
            assignees.add(((ObjectNode) repo.shapes.user(COPILOT)).put("type", "Bot"));
            repo.copilotInstructions.put(number, Json.text(body.path("agent_assignment"), "custom_instructions"));
            repo.addPull(
                    "[WIP] " + Json.text(issue, "title"),
                    "Fixes #" + number,
                    COPILOT,
                    "copilot/fix-" + number,
                    body.at("/agent_assignment/base_branch").asText("main"));
        }
    }

    private Stream<String> texts(String field) {
        return Json.items(body.path(field)).stream().map(JsonNode::asText);
    }

    private static boolean has(ArrayNode items, String field, String name) {
        return items.valueStream().anyMatch(item -> Json.text(item, field).equalsIgnoreCase(name));
    }
}
