package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import app.docket.model.IssueLabel;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A simulated repository's branches, commits and pushes as the API lists them. They have no files behind them. */
public final class SimulatedActivity {
    /** False for a host from before GitHub listed pushes. */
    public volatile boolean listsPushes = true;

    private final SimulatedRepo repo;
    /** Each branch's whole history, newest first. */
    private final NavigableMap<String, List<ObjectNode>> branches = new TreeMap<>();

    private final List<ObjectNode> pushes = new ArrayList<>();
    /** What differs from a pull request that was opened and merged just now. */
    private final Map<Integer, ObjectNode> times = new HashMap<>();

    SimulatedActivity(SimulatedRepo repo) {
        this.repo = repo;
    }

    /** A new branch starts from main. The author is null when the commit's address belongs to no account. */
    public synchronized void commit(String branch, @Nullable String author, String message, Instant at) {
        long id = repo.nextId();
        String sha = (UUID.nameUUIDFromBytes(Long.toString(id).getBytes(UTF_8))
                        .toString()
                        .replace("-", "")
                + "%08x".formatted((int) id));
        String url = repo.shapes.api() + "/commits/" + sha;
        ObjectNode json = repo.shapes.node(id, url, "html comments").put("sha", sha);
        json.putArray("parents");
        ObjectNode commit =
                json.putObject("commit").put("url", url).put("message", message).put("comment_count", 0);
        commit.putObject("tree").put("sha", sha).put("url", url);
        for (String role : List.of("author", "committer")) {
            json.set(role, repo.shapes.user(author));
            commit.putObject(role).put("name", "Invented Name").put("date", GitHubShapes.time(at));
        }
        List<ObjectNode> main = branches.getOrDefault("main", List.of());
        branches.computeIfAbsent(branch, _ -> new ArrayList<>(main)).addFirst(json);
        pushed(branch, "push", at);
    }

    public synchronized void deleteBranch(String branch, Instant at) {
        branches.remove(branch);
        pushed(branch, "branch_deletion", at);
    }

    public synchronized void merge(SimulatedPull pull, Instant at) {
        pull.merged = true;
        pull.closed = true;
        setTime(pull, at, "merged_at");
        requireNonNull(repo.entries.get(pull.number)).put("state", "closed");
    }

    synchronized void backdate(SimulatedPull pull, Instant opened) {
        setTime(pull, opened, "created_at");
    }

    private void setTime(SimulatedPull pull, Instant at, String field) {
        times.computeIfAbsent(pull.number, _ -> Json.object())
                .put(field, GitHubShapes.time(at))
                .put("updated_at", GitHubShapes.time(at));
    }

    /** Adds a label, with the event that says when. */
    public void label(int issue, String name, Instant at) {
        requireNonNull(repo.entries.get(issue))
                .withArrayProperty("labels")
                .add(repo.shapes.label(IssueLabel.of(name, null)));
        ObjectNode event = repo.shapes.event("labeled", SimulatedGitHub.USER, at);
        event.putObject("label").put("name", name).put("color", "ededed");
        repo.events.computeIfAbsent(issue, _ -> new CopyOnWriteArrayList<>()).add(event);
    }

    private void pushed(String branch, String type, Instant at) {
        pushes.add(repo.shapes
                .node(repo.nextId(), repo.shapes.api(), "")
                .put("before", "0".repeat(40))
                .put("after", "0".repeat(40))
                .put("ref", "refs/heads/" + branch)
                .put("timestamp", GitHubShapes.time(at))
                .put("activity_type", type)
                .putNull("actor"));
    }

    synchronized Optional<Reply> answer(GitHubCall call) {
        Received request = call.request();
        return call.on("GET /activity")
                .filter(_ -> listsPushes)
                .map(_ -> call.page(newestFirst(pushes.stream(), "/timestamp", "")))
                .or(() -> call.on("GET /branches")
                        .map(_ -> call.page(
                                branches.keySet().stream().map(this::branch).toList())))
                .or(() -> call.on("GET /commits").map(_ -> commits(call)))
                .or(() -> call.on("GET /issues/comments")
                        .map(_ -> call.page(newestFirst(
                                repo.comments.values().stream().flatMap(List::stream),
                                "/created_at",
                                request.param("since")))))
                .or(() -> call.on("GET /pulls")
                        .filter(_ -> request.param("sort").equals("updated")
                                && request.param("state").equals("all"))
                        .map(_ -> call.page(
                                newestFirst(repo.pulls.values().stream().map(this::pull), "/updated_at", ""))));
    }

    private Reply commits(GitHubCall call) {
        List<ObjectNode> history = branches.get(call.request().param("sha"));
        if (history == null) {
            return branches.isEmpty() ? GitHubCall.error(409, "Git Repository is empty.") : GitHubCall.notFound();
        }
        return call.page(newestFirst(
                history.stream(), "/commit/committer/date", call.request().param("since")));
    }

    private ObjectNode branch(String name) {
        ObjectNode json = Json.object().put("name", name).put("protected", false);
        return json.set(
                "commit",
                requireNonNull(branches.get(name)).getFirst().deepCopy().retain("sha", "url"));
    }

    private ObjectNode pull(SimulatedPull pull) {
        return pull.json().setAll(times.getOrDefault(pull.number, Json.object()));
    }

    private static List<ObjectNode> newestFirst(Stream<ObjectNode> items, String time, String since) {
        return items.filter(item -> item.at(time).asText().compareTo(since) >= 0)
                .sorted(Comparator.comparing((ObjectNode item) -> item.at(time).asText())
                        .reversed())
                .toList();
    }
}
