package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.digest.ActivitySource;
import app.docket.digest.ActivitySource.Part;
import app.docket.digest.ActivitySource.Proposal;
import app.docket.digest.ActivitySource.Speaker;
import app.docket.digest.Digest;
import app.docket.http.Answer;
import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads recent activity through REST, which needs no token. hub4j cannot stop a list early and say that it did. */
final class ActivityReader implements ActivitySource {
    private static final int PAGE = 100;
    private static final String BRANCH = "refs/heads/";
    /** A merge queue's branches hold copies of commits that are counted elsewhere. */
    private static final String MERGE_QUEUE = "gh-readonly-queue/";

    private final GitHubApi api;

    ActivityReader(GitHubApi api) {
        this.api = api;
    }

    @Override
    public Part<Issue> issuesUpdatedSince(Instant since, int pages) {
        return list(
                "/issues?state=all&sort=updated&direction=desc&since=" + since,
                pages,
                _ -> true,
                (entry, answer) -> entry.hasNonNull("pull_request")
                        ? Stream.empty()
                        : Stream.of(IssueReader.issue(entry, answer)));
    }

    /** This list has no {@code since}. */
    @Override
    public Part<Proposal> pullsUpdatedSince(Instant since, int pages) {
        return list(
                "/pulls?state=all&sort=updated&direction=desc",
                pages,
                last -> !IssueDetails.time(last, "updated_at").isBefore(since),
                (pull, _) -> Stream.of(proposal(pull)));
    }

    @Override
    public Part<Proposal> openPulls(int pages) {
        return list("/pulls?state=open", pages, _ -> true, (pull, _) -> Stream.of(proposal(pull)));
    }

    private static Proposal proposal(JsonNode json) {
        Instant merged = json.hasNonNull("merged_at") ? IssueDetails.time(json, "merged_at") : null;
        Digest.PullState state = merged != null
                ? Digest.PullState.MERGED
                : !Json.text(json, "state").equals("open")
                        ? Digest.PullState.CLOSED
                        : json.path("draft").asBoolean() ? Digest.PullState.DRAFT : Digest.PullState.OPEN;
        return new Proposal(
                new Digest.Pull(
                        json.path("number").asInt(),
                        Json.text(json, "title"),
                        GitHubApi.login(json.path("user")),
                        state,
                        IssueDetails.time(json, "created_at"),
                        merged,
                        false),
                Json.text(json.path("head"), "ref"),
                Json.text(json, "body"));
    }

    @Override
    public Part<Speaker> speakersSince(Instant since, int pages) {
        return list(
                "/issues/comments?sort=created&direction=desc&since=" + since,
                pages,
                _ -> true,
                (comment, _) -> Pattern.compile("/(\\d{1,9})$")
                        .matcher(Json.text(comment, "issue_url"))
                        .results()
                        .map(number ->
                                new Speaker(Integer.parseInt(number.group(1)), GitHubApi.login(comment.path("user")))));
    }

    @Override
    public List<Comment> comments(Issue issue) {
        int lastButOne = Math.ceilDiv(issue.commentCount(), PAGE) - 1;
        return list(
                        "/issues/" + issue.number() + "/comments?page=" + Math.max(1, lastButOne),
                        3,
                        _ -> true,
                        (comment, _) -> Stream.of(GitHubApi.comment(comment)))
                .items();
    }

    @Override
    public Optional<Instant> labelledAt(int issue, List<String> labels) {
        return list("/issues/" + issue + "/events", 2, _ -> true, (event, _) -> Stream.of(event)).items().stream()
                .filter(event -> Json.text(event, "event").equals("labeled")
                        && labels.contains(Json.text(event.path("label"), "name")))
                .map(event -> IssueDetails.time(event, "created_at"))
                .max(Comparator.naturalOrder());
    }

    @Override
    public Part<String> branchesPushedSince(Instant since, int enough, int pages) {
        Set<String> seen = new HashSet<>();
        List<String> alive = new ArrayList<>();
        Predicate<JsonNode> recent =
                event -> !IssueDetails.time(event, "timestamp").isBefore(since);
        return list(
                "/activity?direction=desc", pages, last -> recent.test(last) && alive.size() <= enough, (event, _) -> {
                    String ref = Json.text(event, "ref");
                    // The newest event says whether the branch is still there.
                    if (!recent.test(event)
                            || !ref.startsWith(BRANCH)
                            || ref.startsWith(BRANCH + MERGE_QUEUE)
                            || !seen.add(ref)
                            || Json.text(event, "activity_type").equals("branch_deletion")) {
                        return Stream.empty();
                    }
                    alive.add(ref.substring(BRANCH.length()));
                    return Stream.of(alive.getLast());
                });
    }

    @Override
    public Part<String> branchesByName() {
        return list("/branches", 1, _ -> true, (branch, _) -> Stream.of(Json.text(branch, "name")));
    }

    @Override
    public Part<Digest.Commit> commits(String branch, Instant since, int pages) {
        Answer first = get("/commits?sha=" + URLEncoder.encode(branch, UTF_8) + "&since=" + since);
        // The branch was deleted meanwhile, or the repository is empty.
        if (first.status() == 404 || first.status() == 409) {
            return new Part<>(List.of(), true);
        }
        return follow(first, pages, _ -> true, (json, _) -> Stream.of(commit(json, branch)));
    }

    private static Digest.Commit commit(JsonNode json, String branch) {
        JsonNode commit = json.path("commit");
        String login = Json.text(json.path("author"), "login");
        return new Digest.Commit(
                Json.text(json, "sha").replaceAll("\\W", ""),
                Json.text(commit, "message").lines().findFirst().orElse(""),
                login.isEmpty() ? Json.text(commit.path("author"), "name") : login,
                branch,
                IssueDetails.time(commit.path("committer"), "date"));
    }

    private Answer get(String path) {
        return api.send(
                "GET",
                api.url(path.replaceFirst("\\?|$", "?per_page=" + PAGE + (path.contains("?") ? "&" : ""))),
                null);
    }

    private <T> Part<T> list(
            String path, int pages, Predicate<JsonNode> goesOnAfter, BiFunction<JsonNode, Answer, Stream<T>> read) {
        return follow(get(path), pages, goesOnAfter, read);
    }

    /** @param goesOnAfter whether more is wanted, given a page's last entry */
    private <T> Part<T> follow(
            Answer first, int pages, Predicate<JsonNode> goesOnAfter, BiFunction<JsonNode, Answer, Stream<T>> read) {
        List<T> items = new ArrayList<>();
        Answer answer = first;
        for (int page = 1; ; page++) {
            List<JsonNode> entries = Json.items(api.checked(answer).list(""));
            for (JsonNode entry : entries) {
                read.apply(entry, answer).forEach(items::add);
            }
            Optional<String> next = GitHubApi.link(answer, "next")
                    .filter(_ -> entries.isEmpty() || goesOnAfter.test(entries.getLast()));
            if (next.isEmpty() || page == pages) {
                return new Part<>(items, next.isEmpty());
            }
            answer = api.send("GET", next.get(), null);
        }
    }
}
