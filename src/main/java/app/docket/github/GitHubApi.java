package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.http.Answer;
import app.docket.http.Http;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** Requests for one repository during one action. */
final class GitHubApi {
    static final int MAX_PAGES = 30;
    static final String VERSION = "2022-11-28";

    /** Follows a rename that shows during the action. */
    volatile RepoRef repo;

    final boolean hasToken;

    final Http http;

    private final InstantSource clock;

    GitHubApi(OkHttpClient client, RepoRef repo, @Nullable Secret token, InstantSource clock) {
        if (token != null) {
            token.requireGitHubToken();
        }
        this.repo = repo;
        this.hasToken = token != null;
        this.http = new Http(client, "GitHub", HttpUrl.get(repo.apiUrl()), token);
        this.clock = clock;
    }

    /** The address of a path below the repository, such as {@code /issues}. */
    String url(String path) {
        return repo.apiUrl() + "/repos/" + repo.fullName() + path;
    }

    /** Any status comes back as an answer. */
    Answer send(String method, String url, @Nullable JsonNode body) {
        return http.send(
                new Request.Builder()
                        .url(url)
                        .header("Accept", "application/vnd.github+json")
                        .header("X-GitHub-Api-Version", VERSION)
                        .method(method, body == null ? null : Http.once(body)),
                next -> Moves.keepsItsSubject(this, HttpUrl.get(url), next));
    }

    /** Takes the name from an answer that describes this repository. */
    void takeName(JsonNode repository) {
        if (repository.hasNonNull("full_name")) {
            repo = repo.renamed(Json.text(repository, "full_name"));
        }
    }

    /** Whether the answer refuses this one thing, and is no limit, outage or bad token. */
    boolean isDenied(Answer answer) {
        return !answer.isSuccess() && isDenial(explain(answer));
    }

    private static boolean isDenial(Failure failure) {
        return failure.kind() == Failure.Kind.FORBIDDEN || failure.kind() == Failure.Kind.NOT_FOUND;
    }

    Answer checked(Answer answer) {
        if (!answer.isSuccess()) {
            throw explain(answer);
        }
        return answer;
    }

    Failure explain(Answer answer) {
        return GitHubErrors.explain(answer, repo, hasToken, clock.instant());
    }

    JsonNode get(String path) {
        Answer answer = checked(send("GET", url(path), null));
        JsonNode json = answer.json();
        if (!json.isContainerNode()) {
            throw answer.unreadable("it is no object or list");
        }
        return json;
    }

    /**
     * The {@code data} of a GraphQL answer. GitHub reports errors with status 200, and any of them fails the request.
     */
    JsonNode graph(String query, JsonNode variables) {
        JsonNode answer = graphAnswer(query, variables);
        JsonNode error = answer.path("errors").path(0);
        if (error.isMissingNode()) {
            return answer.path("data");
        }
        Failure.Kind kind = switch (Json.text(error, "type")) {
            case "NOT_FOUND" -> Failure.Kind.NOT_FOUND;
            case "FORBIDDEN", "INSUFFICIENT_SCOPES" -> Failure.Kind.FORBIDDEN;
            case "RATE_LIMITED", "RATE_LIMIT" -> Failure.Kind.RATE_LIMIT;
            case "UNPROCESSABLE" -> Failure.Kind.REFUSED;
            // A mutation that timed out may have been carried out.
            default -> answer.has("data") ? Failure.Kind.UNCLEAR : Failure.Kind.REFUSED;
        };
        throw new Failure(kind, "GitHub says: " + Texts.shorten(Texts.oneLine(Json.text(error, "message")), 300));
    }

    /** With {@code data} and {@code errors}, for a caller that can use a part. */
    JsonNode graphAnswer(String query, JsonNode variables) {
        return checked(send(
                        "POST",
                        repo.graphQlUrl(),
                        Json.object().put("query", query).set("variables", variables)))
                .json();
    }

    /** Every item of a list. {@code field} names the array when it is wrapped in an object, else is empty. */
    List<JsonNode> list(String path, String field) {
        List<JsonNode> items = new ArrayList<>();
        Optional<String> next = Optional.of(url(path + (path.contains("?") ? "&" : "?") + "per_page=100"));
        for (int pages = 0; next.isPresent(); pages++) {
            if (pages == MAX_PAGES) {
                throw tooLong();
            }
            Answer answer = checked(send("GET", next.get(), null));
            items.addAll(Json.items(answer.list(field)));
            next = link(answer, "next");
        }
        return items;
    }

    static Failure tooLong() {
        return new Failure(
                Failure.Kind.TOO_LARGE,
                "GitHub's list is longer than Docket's limit of " + MAX_PAGES * 100 + " entries. Read it on GitHub.");
    }

    /** Empty when the token may not read it. */
    Optional<List<JsonNode>> listIfAllowed(String path, String field) {
        return ifAllowed(() -> list(path, field));
    }

    static <T> Optional<T> ifAllowed(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (Failure failure) {
            if (isDenial(failure)) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    Instant now() {
        return clock.instant();
    }

    List<JsonNode> pullsFrom(String branch, String state) {
        return list("/pulls?state=" + state + "&head=" + URLEncoder.encode(repo.owner() + ":" + branch, UTF_8), "")
                .stream()
                .filter(pull -> Json.text(pull.path("head"), "ref").equals(branch))
                .toList();
    }

    static Optional<String> link(Answer answer, String relation) {
        return Pattern.compile("<(https?://[^>]+)>;\\s*rel=\"" + relation + "\"")
                .matcher(answer.header("Link"))
                .results()
                .map(link -> link.group(1))
                .findFirst();
    }

    static String login(JsonNode user) {
        String login = Json.text(user, "login");
        return login.isEmpty() ? Issue.GHOST : login;
    }

    static Comment comment(JsonNode json) {
        return new Comment(
                json.path("id").asLong(),
                login(json.path("user")),
                Json.text(json, "body").replace("\r\n", "\n"),
                IssueDetails.time(json, "created_at"),
                IssueDetails.role(json),
                IssueDetails.reactions(json),
                false);
    }
}
