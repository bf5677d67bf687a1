package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.applying.Names;
import app.docket.model.Checks;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.pulls.PullHost;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds pull requests, and answers their review threads. */
final class GitHubPulls implements PullHost {
    private static final String RESOLVE =
            "mutation($id: ID!) { resolveReviewThread(input: {threadId: $id}) { thread { isResolved } } }";

    private final GitHubApi api;
    private final Lazy<Viewer> viewer;

    GitHubPulls(GitHubApi api) {
        this.api = api;
        this.viewer = new Lazy<>(() -> Viewer.of(api));
    }

    @Override
    public Optional<Look> checks(int pull) {
        JsonNode json =
                api.checked(api.send("GET", api.url("/pulls/" + pull), null)).having("head.sha");
        List<String> unheard = new ArrayList<>();
        if (Json.text(json, "state").equals("closed")) {
            return Optional.empty();
        }
        String head = json.at("/head/sha").asText();
        Checks checks = new CheckReader(api, head, unheard, new FailureReader(api, unheard, false)).read();
        return Optional.of(new Look(checks, head, IssueDetails.time(json, "updated_at")));
    }

    @Override
    public Optional<PullRef> from(String owner, String branch) {
        // GitHub ignores a filter that it cannot make sense of, so each answer is checked.
        return Json.items(
                        api.get("/pulls?state=all&per_page=100&head=" + URLEncoder.encode(owner + ":" + branch, UTF_8)))
                .stream()
                .filter(pull -> pull.at("/head/ref").asText().equals(branch))
                .max(Comparator.<JsonNode, Boolean>comparing(
                                pull -> Json.text(pull, "state").equals("open"))
                        .thenComparingInt(pull -> pull.path("number").asInt()))
                .map(pull -> new PullRef(api.repo, pull.path("number").asInt()));
    }

    @Override
    public Map<Integer, PullRef> byCopilot() {
        Pattern closes = Pattern.compile(
                "(?i)\\b(?:fix(?:e[sd])?|close[sd]?|resolve[sd]?):? +(?:(?:" + Pattern.quote(api.repo.fullName())
                        + ")?#|" + Pattern.quote(api.repo.webUrl()) + "/issues/)(\\d{1,9})\\b");
        Map<Integer, PullRef> pulls = new HashMap<>();
        for (JsonNode pull : Json.items(api.get("/pulls?state=all&per_page=100"))) {
            if (Names.isCopilot(GitHubApi.login(pull.path("user")))) {
                closes.matcher(Json.text(pull, "body"))
                        .results()
                        .forEach(issue -> pulls.putIfAbsent(
                                Integer.valueOf(issue.group(1)),
                                new PullRef(api.repo, pull.path("number").asInt())));
            }
        }
        return pulls;
    }

    @Override
    public Optional<RepoRef> parent() {
        return Optional.of(Json.text(api.get("").path("parent"), "full_name"))
                .filter(name -> !name.isEmpty())
                .map(api.repo::renamed);
    }

    @Override
    public Map<Long, ReviewThread> threads(int pull) {
        Map<Long, List<JsonNode>> replies = api.list("/pulls/" + pull + "/comments", "").stream()
                .collect(Collectors.groupingBy(
                        comment -> comment.path("in_reply_to_id").asLong()));
        Map<Long, ReviewThread> threads = new HashMap<>();
        ThreadStates.of(api, pull).forEach((id, state) -> {
            List<JsonNode> all = replies.getOrDefault(id, List.of());
            List<JsonNode> own = all.stream()
                    .filter(reply -> !viewer.get().isOtherThan(reply.path("user")))
                    .toList();
            threads.put(
                    id,
                    new ReviewThread(
                            state.nodeId(),
                            state.resolved(),
                            own.stream().map(reply -> Json.text(reply, "body")).toList(),
                            !own.isEmpty() && own.getLast().equals(all.getLast())));
        });
        return threads;
    }

    @Override
    public Set<Long> begunOn(int pull, String commit) {
        return api.list("/pulls/" + pull + "/comments", "").stream()
                .filter(comment -> Json.text(comment, "original_commit_id").equals(commit))
                .map(comment -> comment.path("id").asLong())
                .collect(Collectors.toSet());
    }

    @Override
    public void reply(int pull, long thread, String body) {
        api.checked(api.send(
                        "POST",
                        api.url("/pulls/" + pull + "/comments/" + thread + "/replies"),
                        Json.object().put("body", body)))
                .having("id");
    }

    @Override
    public boolean resolve(String nodeId) {
        return api.graph(RESOLVE, Json.object().put("id", nodeId))
                .at("/resolveReviewThread/thread/isResolved")
                .asBoolean();
    }
}
