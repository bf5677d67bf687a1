package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import app.docket.applying.Fields;
import app.docket.applying.IssueEditor;
import app.docket.applying.Names;
import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Write.Kind;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Edits, moves and creates issues. GitHub drops some changes without a word, so each answer is checked for the effect. */
final class GitHubEditor implements IssueEditor {
    private static final String TRANSFER = """
            mutation($issue: ID!, $repository: ID!) {
              transferIssue(input: {issueId: $issue, repositoryId: $repository, createLabelsIfMissing: false}) {
                issue { number repository { nameWithOwner } }
              }
            }""";
    private static final String ACTORS = """
            query($owner: String!, $name: String!) {
              repository(owner: $owner, name: $name) {
                suggestedActors(capabilities: [CAN_BE_ASSIGNED], first: 100) { nodes { login } }
              }
            }""";

    private final GitHubApi api;
    private final GitHubWriter writer;

    GitHubEditor(GitHubApi api, GitHubWriter writer) {
        this.api = api;
        this.writer = writer;
    }

    @Override
    public List<Event> history(int issue) {
        return api.listIfAllowed("/issues/" + issue + "/events", "").orElse(List.of()).stream()
                .flatMap(event -> IssueEvents.read(event, writer::isViewer).stream())
                .toList();
    }

    @Override
    public Optional<Map<String, Integer>> milestones() {
        return api.listIfAllowed("/milestones?state=all", "").map(all -> {
            Map<String, Integer> numbers = new LinkedHashMap<>();
            all.forEach(milestone -> numbers.put(
                    Json.text(milestone, "title"), milestone.path("number").asInt()));
            return numbers;
        });
    }

    @Override
    public Optional<List<String>> types() {
        return GitHubApi.ifAllowed(() -> Json.items(api.get("/issue-types")).stream()
                .filter(type -> type.path("is_enabled").asBoolean(true))
                .map(type -> Json.text(type, "name"))
                .toList());
    }

    /** A 404 means that the label is gone already, or that the account may not take it off. */
    @Override
    public void removeLabel(int issue, String label) {
        String name = URLEncoder.encode(label, UTF_8).replace("+", "%20");
        if (label.matches("\\.{1,2}")) {
            // In an address, it would mean all labels or the issue itself.
            throw Failure.badInput(
                    "The label “" + label + "” cannot be removed through GitHub's API. Remove it on GitHub.");
        }
        // Without a body, even an empty one, the client would send it again after a lost answer.
        Answer answer = api.send("DELETE", api.url("/issues/" + issue + "/labels/" + name), MissingNode.getInstance());
        JsonNode left =
                answer.status() == 404 ? Json.object() : api.checked(answer).json();
        List<String> labels = left.isArray()
                ? GitHubWriter.names(left, "name")
                : writer.state(issue).labels();
        if (Names.find(label, labels).isPresent()) {
            throw dropped("remove " + label);
        }
    }

    @Override
    public void unassign(int issue, List<String> logins) {
        JsonNode answer =
                issue("DELETE", "/issues/" + issue + "/assignees", Json.object().set("assignees", Json.array(logins)));
        List<String> kept =
                Names.missing(logins, Names.missing(logins, GitHubWriter.names(answer.path("assignees"), "login")));
        if (!kept.isEmpty()) {
            throw dropped("unassign " + String.join(", ", kept));
        }
    }

    @Override
    public void setMilestone(int issue, @Nullable Integer milestone) {
        patch(
                issue,
                Json.object().put("milestone", milestone),
                "change the milestone",
                now -> now.at("/milestone/number").asInt() == requireNonNullElse(milestone, 0));
    }

    @Override
    public void setType(int issue, @Nullable String type) {
        patch(
                issue,
                Json.object().put("type", type),
                "change the type",
                now -> Fields.same(Kind.TYPE, Json.text(now.path("type"), "name"), requireNonNullElse(type, "")));
    }

    @Override
    public void setTitle(int issue, String title) {
        patch(
                issue,
                Json.object().put("title", title),
                "change the title",
                now -> Fields.same(Kind.TITLE, Json.text(now, "title"), title));
    }

    @Override
    public void setBody(int issue, String body) {
        patch(
                issue,
                Json.object().put("body", body),
                "change the text",
                now -> Fields.same(Kind.BODY, Json.text(now, "body"), body));
    }

    @Override
    public void closeAsCompleted(int issue) {
        writer.closeAsCompleted(issue);
    }

    @Override
    public void reopen(int issue) {
        patch(
                issue,
                Json.object().put("state", "open"),
                "reopen the issue",
                now -> Json.text(now, "state").equals("open"));
    }

    @Override
    public Target target(String fullName) {
        Answer answer = api.send("GET", api.repo.apiUrl() + "/repos/" + fullName, null);
        if (api.isDenied(answer)) {
            throw Failure.badInput(fullName + " does not exist, or the token cannot see it. Check the name.");
        }
        JsonNode json = api.checked(answer).having("node_id");
        String name = Json.text(json, "full_name");
        if (json.path("archived").asBoolean() || !json.path("has_issues").asBoolean(true)) {
            throw Failure.badInput(name + " takes no issues: it is archived, or has them turned off.");
        } else if (!name.replaceFirst("/.*", "").equalsIgnoreCase(api.repo.owner())) {
            throw Failure.badInput("GitHub transfers an issue only to another repository of " + api.repo.owner() + ".");
        }
        return new Target(Json.text(json, "node_id"), name);
    }

    @Override
    public String transfer(String issueNodeId, Target target) {
        JsonNode moved = api.graph(
                        TRANSFER, Json.object().put("issue", issueNodeId).put("repository", target.nodeId()))
                .at("/transferIssue/issue");
        if (!moved.path("number").isInt()) {
            throw new Failure(Failure.Kind.UNCLEAR, "GitHub's answer named no transferred issue. Try again.");
        }
        return moved.at("/repository/nameWithOwner").asText(target.fullName()) + "#"
                + moved.path("number").asInt();
    }

    /** An older server does not know the field, and says so in an error. */
    @Override
    public boolean offersCopilot() {
        if (!api.hasToken) {
            return false;
        }
        JsonNode variables = Json.object().put("owner", api.repo.owner()).put("name", api.repo.name());
        return GitHubApi.ifAllowed(() -> api.graphAnswer(ACTORS, variables)).stream()
                .flatMap(answer ->
                        GitHubWriter.names(answer.at("/data/repository/suggestedActors/nodes"), "login").stream())
                .anyMatch(Names::isCopilot);
    }

    @Override
    public void assignCopilot(int issue, String baseBranch, String instructions) {
        ObjectNode request = Json.object().set("assignees", Json.array(List.of("copilot-swe-agent[bot]")));
        request.putObject("agent_assignment")
                .put("target_repo", api.repo.fullName())
                .put("base_branch", baseBranch)
                .put("custom_instructions", instructions);
        JsonNode answer = issue("POST", "/issues/" + issue + "/assignees", request);
        if (GitHubWriter.names(answer.path("assignees"), "login").stream().noneMatch(Names::isCopilot)) {
            throw dropped("assign Copilot");
        }
    }

    @Override
    public Issue create(Draft draft) {
        ObjectNode request = Json.object().put("title", draft.title()).put("body", draft.body());
        if (!draft.labels().isEmpty()) {
            request.set("labels", Json.array(draft.labels()));
        }
        if (!draft.assignees().isEmpty()) {
            request.set("assignees", Json.array(draft.assignees()));
        }
        if (draft.milestone() != null) {
            request.put("milestone", draft.milestone());
        }
        if (draft.type() != null) {
            request.put("type", draft.type());
        }
        Answer answer = api.checked(api.send("POST", api.url("/issues"), request));
        return IssueReader.issue(answer.having("number"), answer);
    }

    @Override
    public List<Issue> latest() {
        Answer answer = api.checked(
                api.send("GET", api.url("/issues?state=all&sort=created&direction=desc&per_page=100"), null));
        return answer.list("")
                .valueStream()
                .filter(entry -> !entry.hasNonNull("pull_request"))
                .map(entry -> IssueReader.issue(entry, answer))
                .toList();
    }

    private void patch(int issue, ObjectNode change, String what, Predicate<JsonNode> shows) {
        if (!shows.test(issue("PATCH", "/issues/" + issue, change))) {
            throw dropped(what);
        }
    }

    /** An answer that is no issue would pass for one without a milestone or assignees. */
    private JsonNode issue(String method, String path, JsonNode body) {
        return api.checked(api.send(method, api.url(path), body)).having("number");
    }

    private static Failure dropped(String what) {
        return new Failure(
                Failure.Kind.REFUSED,
                "GitHub did not " + what + ". Check that the token's account has write access to the repository.");
    }
}
