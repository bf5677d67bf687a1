package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.http.Answer;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.search.IssueFinder;
import app.docket.search.Order;
import app.docket.search.Query;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** GitHub's issue search and issue list. */
final class GitHubIssueFinder implements IssueFinder {
    private static final Duration SEARCH_WINDOW = Duration.ofMinutes(1);

    private final GitHubApi api;

    GitHubIssueFinder(GitHubApi api) {
        this.api = api;
    }

    @Override
    public Page search(Query query, Order order, Backend backend, int page) {
        // As a tree's branch the query gets its brackets, so that an OR cannot escape the repository.
        Query scoped =
                Query.all(List.of(Query.Term.of("repo", api.repo.fullName()), Query.Term.of("is", "issue"), query));
        String url = api.repo.apiUrl() + "/search/issues?q=" + encode(scoped.text())
                + (order.field().isEmpty() ? "" : "&sort=" + encode(order.field()) + "&order=" + direction(order))
                + "&per_page=" + PAGE_SIZE + "&page=" + page
                + switch (backend) {
                    case ADVANCED -> "&advanced_search=true";
                    case HYBRID -> "&search_type=hybrid";
                    case DEFAULT -> "";
                };
        Answer answer = api.send("GET", url, null);
        if (!answer.isSuccess()) {
            throw explainSearch(answer);
        }
        JsonNode json = answer.json();
        if (!json.path("items").isArray()) {
            throw answer.unreadable("\"items\" is not a list");
        }
        List<Issue> issues = Json.items(json.path("items")).stream()
                .filter(item -> !item.hasNonNull("pull_request") && !hasMoved(item))
                .map(item -> IssueReader.issue(item, answer))
                .toList();
        return new Page(
                issues,
                json.path("total_count").asInt(issues.size())
                        - (json.path("items").size() - issues.size()),
                json.path("incomplete_results").asBoolean(),
                Json.text(json, "search_type"),
                pauseAfter(answer));
    }

    /** The index can still list an issue that was transferred, under the number that it has elsewhere. */
    private boolean hasMoved(JsonNode item) {
        String home = Texts.lower(Json.text(item, "repository_url"));
        return home.startsWith(api.repo.apiUrl() + "/repos/") && !home.equals(Texts.lower(api.url("")));
    }

    /** Never more than the limit's own minute, whatever this machine's clock says. */
    private Duration pauseAfter(Answer answer) {
        String reset = answer.header("X-RateLimit-Reset");
        if (!answer.header("X-RateLimit-Remaining").equals("0") || !reset.matches("\\d{1,11}")) {
            return Duration.ZERO;
        }
        long seconds = Long.parseLong(reset) - api.now().getEpochSecond();
        return Duration.ofSeconds(Math.clamp(seconds, 0, SEARCH_WINDOW.toSeconds()) + 1);
    }

    private Failure explainSearch(Answer answer) {
        Failure failure = api.explain(answer);
        if (failure.kind() == Failure.Kind.RATE_LIMIT) {
            Duration wait = Duration.ofSeconds(Math.max(0, failure.retryAfter().toSeconds()) + 1);
            return wait.compareTo(SEARCH_WINDOW.multipliedBy(2)) > 0
                    ? failure
                    : new Failure(
                            failure.kind(),
                            "GitHub's search has a rate limit of its own, and it is used up. Try again in "
                                    + wait.toSeconds() + " s." + (api.hasToken ? "" : " A token raises the limit."),
                            wait);
        } else if (failure.kind() == Failure.Kind.REFUSED && (answer.status() == 422 || answer.status() == 400)) {
            return new Failure(
                    failure.kind(),
                    "GitHub did not take the search: "
                            + GitHubErrors.message(answer).replaceFirst("^Validation Failed: ", ""));
        }
        return failure;
    }

    @Override
    public void list(State state, @Nullable Instant since, Order order, Predicate<List<Issue>> taker) {
        Set<Integer> seen = new HashSet<>();
        Optional<String> next = Optional.of(api.url("/issues?state=" + Texts.lower(state.name()) + "&sort="
                + order.field() + "&direction=" + direction(order) + "&per_page=" + PAGE_SIZE
                + (since == null
                        ? ""
                        : "&since="
                                + encode(since.truncatedTo(ChronoUnit.SECONDS).toString()))));
        while (next.isPresent()) {
            Answer answer = api.checked(api.send("GET", next.get(), null));
            // An entry can slip onto the next page while the list is read.
            List<JsonNode> fresh = Json.items(answer.list("")).stream()
                    .filter(entry -> seen.add(entry.path("number").asInt()))
                    .toList();
            boolean wantsMore = taker.test(fresh.stream()
                    .filter(entry -> !entry.hasNonNull("pull_request"))
                    .map(entry -> IssueReader.issue(entry, answer))
                    .toList());
            next = wantsMore && !fresh.isEmpty() ? GitHubApi.link(answer, "next") : Optional.empty();
        }
    }

    @Override
    public Issue issue(int number) {
        return IssueReader.inAnyState(api, number);
    }

    @Override
    public String milestoneTitle(int number) {
        Answer answer = api.send("GET", api.url("/milestones/" + number), null);
        if (answer.status() == 404) {
            throw Failure.badInput(
                    api.repo.fullName() + " has no milestone " + number + ". Name it: milestone:\"v2.0\".");
        }
        return Json.text(api.checked(answer).having("title"), "title");
    }

    private static String direction(Order order) {
        return order.ascending() ? "asc" : "desc";
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
