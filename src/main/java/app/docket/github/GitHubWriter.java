package app.docket.github;

import app.docket.applying.CommentMarks;
import app.docket.applying.IssueEditor;
import app.docket.applying.Names;
import app.docket.http.Answer;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.IssueRef;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.triage.Checkouts;
import app.docket.triage.GitHubPort;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.kohsuke.github.GHLabel;

/** Writes to a repository, and checks each answer for the effect. The caller looks before it repeats a write. */
final class GitHubWriter implements GitHubPort.Writer {
    private final GitHubApi api;
    private final RepoRef asked;
    private final Lazy<Viewer> viewer;

    GitHubWriter(GitHubApi api) {
        this.api = api;
        this.asked = api.repo;
        this.viewer = new Lazy<>(() -> Viewer.of(api));
    }

    @Override
    public Checkouts.Author author() {
        return viewer.get().asAuthor(api.repo.host());
    }

    @Override
    public Optional<RepoRef> movedTo() {
        return Optional.of(api.repo).filter(now -> !now.equals(asked));
    }

    @Override
    public GitHubPort.IssueNow look(int issue) {
        IssueState now = state(issue);
        return new GitHubPort.IssueNow(now.standing() == Standing.OPEN, now.labels(), now.assignees());
    }

    @Override
    public IssueState state(int issue) {
        Answer answer = api.send("GET", api.url("/issues/" + issue), null);
        if (answer.status() == 410 && api.isDenied(answer)) {
            return new IssueState(Standing.DELETED, List.of(), List.of(), "", false);
        }
        JsonNode json = api.checked(answer).having("state");
        boolean open = Json.text(json, "state").equals("open");
        boolean isHere = Moves.isHere(api, json, issue);
        if (json.hasNonNull("pull_request")) {
            throw Failure.badInput("#" + issue + " is a pull request, not an issue. Check the number.");
        }
        return new IssueState(
                !isHere ? Standing.TRANSFERRED : open ? Standing.OPEN : Standing.CLOSED,
                names(json.path("labels"), "name"),
                names(json.path("assignees"), "login"),
                Json.text(json, "state_reason"),
                !open && json.hasNonNull("closed_by") && viewer.get().isOtherThan(json.path("closed_by")),
                IssueReader.issue(json, answer),
                isHere ? "" : Moves.home(json));
    }

    @Override
    public IssueEditor editor() {
        return new GitHubEditor(api, this);
    }

    @Override
    public List<Boolean> closes(int issue) {
        return api.listIfAllowed("/issues/" + issue + "/events", "").orElse(List.of()).stream()
                .filter(event -> Json.text(event, "event").equals("closed"))
                .map(event -> !viewer.get().isOtherThan(event.path("actor")))
                .toList();
    }

    @Override
    public Optional<Original> original(IssueRef issue) {
        String home = (issue.repo() == null ? api.repo : issue.repo()).fullName();
        Answer answer = api.send("GET", api.repo.apiUrl() + "/repos/" + home + "/issues/" + issue.number(), null);
        if (api.isDenied(answer)) {
            return Optional.empty();
        }
        JsonNode json = api.checked(answer).having("state");
        return Optional.of(new Original(
                json.path("id").asLong(),
                json.hasNonNull("pull_request"),
                isClosed(json) && Json.text(json, "state_reason").equals("duplicate")));
    }

    @Override
    public Optional<List<String>> labels() {
        return GitHubApi.ifAllowed(() -> Hub4j.read(
                api,
                repository -> repository.listLabels().withPageSize(100).toList().stream()
                        .map(GHLabel::getName)
                        .toList()));
    }

    @Override
    public void addLabels(int issue, List<String> labels) {
        JsonNode answer =
                write("POST", "/issues/" + issue + "/labels", Json.object().set("labels", Json.array(labels)));
        List<String> dropped = Names.missing(labels, answer.isArray() ? names(answer, "name") : List.of());
        // The answer is one page of the issue's labels.
        dropped = dropped.isEmpty()
                ? dropped
                : Names.missing(dropped, state(issue).labels());
        if (!dropped.isEmpty()) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "GitHub did not add " + String.join(", ", dropped)
                            + ". Check that the token's account may label issues.");
        }
    }

    /** GitHub drops a login that cannot be assigned, and still answers 201. */
    @Override
    public void assign(int issue, List<String> logins) {
        JsonNode answer =
                write("POST", "/issues/" + issue + "/assignees", Json.object().set("assignees", Json.array(logins)));
        List<String> dropped = Names.missing(logins, names(answer.path("assignees"), "login"));
        if (!dropped.isEmpty()) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "GitHub did not assign " + String.join(", ", dropped)
                            + ". Check the login, and that they have access to the repository.");
        }
    }

    static List<String> names(JsonNode items, String field) {
        return Json.items(items).stream()
                .map(item -> item.isTextual() ? item.asText() : Json.text(item, field))
                .toList();
    }

    @Override
    public List<Marked> marked(int issue, String marker) {
        return api.list("/issues/" + issue + "/comments", "").stream()
                .filter(comment -> CommentMarks.has(Json.text(comment, "body"), marker))
                .map(comment ->
                        new Marked(GitHubApi.comment(comment), viewer.get().is(comment.path("user"))))
                .toList();
    }

    @Override
    public Optional<Comment> findComment(int issue, String marker) {
        return marked(issue, marker).reversed().stream()
                .filter(Marked::own)
                .map(Marked::comment)
                .findFirst();
    }

    @Override
    public void comment(int issue, String body) {
        requireComment(
                write("POST", "/issues/" + issue + "/comments", Json.object().put("body", body)));
    }

    @Override
    public void updateComment(long id, String body) {
        requireComment(write("PATCH", "/issues/comments/" + id, Json.object().put("body", body)));
    }

    private static void requireComment(JsonNode answer) {
        if (!answer.hasNonNull("id")) {
            throw new Failure(Failure.Kind.UNCLEAR, "GitHub's answer named no comment. Try again.");
        }
    }

    @Override
    public void close(int issue, boolean duplicate) {
        if (duplicate) {
            closeAsDuplicate(issue, 0);
        } else {
            close(issue, List.of(closing("not_planned")));
        }
    }

    /** An older Enterprise Server knows neither the original's id nor "duplicate" as a reason. */
    @Override
    public String closeAsDuplicate(int issue, long originalId) {
        List<JsonNode> requests = List.of(
                closing("duplicate").put("duplicate_issue_id", originalId),
                closing("duplicate"),
                closing("not_planned"));
        return close(issue, requests.subList(originalId == 0 ? 1 : 0, requests.size()));
    }

    boolean isViewer(JsonNode user) {
        return viewer.get().is(user);
    }

    void closeAsCompleted(int issue) {
        close(issue, List.of(closing("completed")));
    }

    private static ObjectNode closing(String reason) {
        return Json.object().put("state", "closed").put("state_reason", reason);
    }

    /** Sends the first request that GitHub finds valid. */
    private String close(int issue, List<JsonNode> requests) {
        Answer answer = api.send("PATCH", api.url("/issues/" + issue), requests.getFirst());
        if (answer.status() == 422 && requests.size() > 1) {
            return close(issue, requests.subList(1, requests.size()));
        } else if (!isClosed(api.checked(answer).json()) && state(issue).standing() != Standing.CLOSED) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "GitHub left the issue open. Check that the token's account may close issues.");
        }
        return Json.text(requests.getFirst(), "state_reason");
    }

    private static boolean isClosed(JsonNode issue) {
        return Json.text(issue, "state").equals("closed");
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
        api.takeName(json.at("/base/repo"));
        return new PullRef(api.repo, json.path("number").asInt());
    }

    private JsonNode write(String method, String path, JsonNode body) {
        return api.checked(api.send(method, api.url(path), body)).json();
    }
}
