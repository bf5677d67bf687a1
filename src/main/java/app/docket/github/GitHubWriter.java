package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.triage.Checkouts;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.List;
import java.util.Optional;

/** Writes to a repository. Nothing here is ever sent twice: the caller looks before it repeats. */
final class GitHubWriter implements GitHubPort.Writer {
    private final GitHubApi api;
    private final Lazy<JsonNode> viewer = new Lazy<>(this::readViewer);

    GitHubWriter(GitHubApi api) {
        this.api = api;
    }

    /** The missing node for an app's token, which has no user. */
    private JsonNode readViewer() {
        Answer answer = api.send("GET", api.repo.apiUrl() + "/user", null);
        return answer.status() == 403 || answer.status() == 404
                ? MissingNode.getInstance()
                : api.checked(answer).json();
    }

    @Override
    public Checkouts.Author author() {
        JsonNode user = viewer.get();
        String login = GitHubApi.login(user);
        return user.isMissingNode()
                ? new Checkouts.Author("Docket", "docket@noreply.invalid")
                : new Checkouts.Author(
                        Json.text(user, "name").isBlank() ? login : Json.text(user, "name"),
                        user.path("id").asLong() + "+" + login + "@users.noreply."
                                + api.repo.host().replaceFirst(":\\d+$", ""));
    }

    @Override
    public GitHubPort.IssueNow look(int issue) {
        Answer answer = api.send("GET", api.url("/issues/" + issue), null);
        JsonNode json =
                answer.status() == 410 ? Json.object() : api.checked(answer).json();
        return new GitHubPort.IssueNow(
                GitHubApi.isOpenHere(json, api.repo, issue),
                json.path("labels").findValuesAsText("name"),
                json.path("assignees").findValuesAsText("login"));
    }

    @Override
    public void addLabels(int issue, List<String> labels) {
        write("POST", "/issues/" + issue + "/labels", Json.object().set("labels", Json.array(labels)));
    }

    /** GitHub drops a login that cannot be assigned, and still answers 201. */
    @Override
    public void assign(int issue, List<String> logins) {
        List<String> assigned = write(
                        "POST", "/issues/" + issue + "/assignees", Json.object().set("assignees", Json.array(logins)))
                .path("assignees")
                .findValuesAsText("login");
        List<String> dropped = logins.stream()
                .filter(login -> assigned.stream().noneMatch(login::equalsIgnoreCase))
                .toList();
        if (!dropped.isEmpty()) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "GitHub did not assign " + String.join(", ", dropped)
                            + ". Check the login, and that they have access to the repository.");
        }
    }

    @Override
    public Optional<Comment> findComment(int issue, String marker) {
        return api.list("/issues/" + issue + "/comments", "").stream()
                .filter(comment -> Json.text(comment, "body").startsWith(marker))
                .filter(this::isOurs)
                .map(GitHubApi::comment)
                .findFirst();
    }

    /** Anybody can start a comment with a marker, and Docket must not edit a stranger's. */
    private boolean isOurs(JsonNode comment) {
        JsonNode user = comment.path("user");
        return Json.text(comment, "author_association").matches("OWNER|MEMBER|COLLABORATOR")
                || (viewer.get().isMissingNode()
                        ? Json.text(user, "type").equals("Bot")
                        : GitHubApi.login(user).equals(GitHubApi.login(viewer.get())));
    }

    @Override
    public void comment(int issue, String body) {
        write("POST", "/issues/" + issue + "/comments", Json.object().put("body", body));
    }

    @Override
    public void updateComment(long id, String body) {
        write("PATCH", "/issues/comments/" + id, Json.object().put("body", body));
    }

    /** An older Enterprise Server does not know "duplicate" as a reason. */
    @Override
    public void close(int issue, boolean duplicate) {
        Answer answer = api.send(
                "PATCH",
                api.url("/issues/" + issue),
                Json.object().put("state", "closed").put("state_reason", duplicate ? "duplicate" : "not_planned"));
        if (duplicate && answer.status() == 422) {
            close(issue, false);
        } else {
            api.checked(answer);
        }
    }

    @Override
    public Optional<PullRef> findPull(String branch) {
        return api.pullsFrom(branch, "open").stream().findFirst().map(this::pull);
    }

    @Override
    public PullRef createPull(PullDraft draft, String base) {
        return pull(write(
                "POST",
                "/pulls",
                Json.object()
                        .put("title", draft.title())
                        .put("body", draft.body())
                        .put("head", draft.branch())
                        .put("base", base)
                        .put("draft", draft.draft())));
    }

    private PullRef pull(JsonNode json) {
        if (!json.path("number").isInt()) {
            throw new Failure(Failure.Kind.UNCLEAR, "GitHub's answer named no pull request. Try again.");
        }
        return new PullRef(api.repo, json.path("number").asInt());
    }

    private JsonNode write(String method, String path, JsonNode body) {
        return api.checked(api.send(method, api.url(path), body)).json();
    }
}
