package app.docket.github;

import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.Reviews;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out each reviewer's standing verdict, and gathers what is still to do. */
final class ReviewReader {
    private static final int MAX_THREAD_PAGES = 10;

    private final GitHubApi api;
    private final int number;
    private final List<String> warnings;

    ReviewReader(GitHubApi api, int number, List<String> warnings) {
        this.api = api;
        this.number = number;
        this.warnings = warnings;
    }

    Reviews read(JsonNode pull) {
        List<JsonNode> reviews = api.list("/pulls/" + number + "/reviews", "").stream()
                .filter(review -> !Json.text(review, "state").equals("PENDING"))
                .toList();
        List<String> awaited = Stream.concat(
                        Json.items(pull.path("requested_reviewers")).stream().map(GitHubApi::login),
                        Json.items(pull.path("requested_teams")).stream()
                                .map(team -> api.repo.owner() + "/" + Json.text(team, "slug")))
                .toList();
        SequencedSet<String> approved = new LinkedHashSet<>();
        Map<String, List<JsonNode>> objections = new LinkedHashMap<>();
        for (JsonNode review : reviews) {
            String reviewer = GitHubApi.login(review.path("user"));
            String state = Json.text(review, "state");
            if (state.equals("CHANGES_REQUESTED")) {
                approved.remove(reviewer);
                objections.computeIfAbsent(reviewer, _ -> new ArrayList<>()).add(review);
            } else if (state.equals("APPROVED")) {
                objections.remove(reviewer);
                approved.add(reviewer);
            } else if (state.equals("DISMISSED")) {
                objections.remove(reviewer);
                approved.remove(reviewer);
            }
        }
        awaited.forEach(approved::remove);
        awaited.forEach(objections::remove);

        Map<String, Finding> tasks = new LinkedHashMap<>();
        Stream<Finding> requests = objections.values().stream()
                .flatMap(List::stream)
                .filter(review -> !Json.text(review, "body").isBlank())
                .map(review -> new Finding(
                        "review-" + review.path("id").asLong(),
                        Finding.Source.REVIEW,
                        GitHubApi.login(review.path("user")),
                        "",
                        null,
                        text(review),
                        Json.text(review, "html_url")));
        Stream<Finding> folded = Stream.concat(
                        reviews.stream(),
                        api.listIfAllowed("/issues/" + number + "/comments", "").orElse(List.of()).stream())
                .filter(ReviewReader::isByBot)
                .flatMap(
                        post -> FoldedFindings.in(
                                Json.text(post, "body"),
                                GitHubApi.login(post.path("user")),
                                Json.text(post, "html_url"))
                                .stream());
        Stream.of(requests, threads(), folded)
                .flatMap(findings -> findings)
                .forEach(task -> tasks.putIfAbsent(task.id(), task));
        return new Reviews(
                List.copyOf(approved), List.copyOf(objections.keySet()), awaited, List.copyOf(tasks.values()));
    }

    private static boolean isByBot(JsonNode post) {
        return Json.text(post.path("user"), "type").equals("Bot")
                || GitHubApi.login(post.path("user")).endsWith("[bot]");
    }

    private Stream<Finding> threads() {
        Map<Long, List<JsonNode>> threads = api.list("/pulls/" + number + "/comments", "").stream()
                .collect(Collectors.groupingBy(
                        comment -> comment.path(comment.hasNonNull("in_reply_to_id") ? "in_reply_to_id" : "id")
                                .asLong(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Set<Long> resolved = threads.isEmpty() ? Set.of() : resolvedThreads();
        return threads.entrySet().stream()
                .filter(thread -> !resolved.contains(thread.getKey())
                        && !resolved.contains(
                                thread.getValue().getFirst().path("id").asLong()))
                .map(thread -> {
                    JsonNode first = thread.getValue().getFirst();
                    JsonNode line = first.path(first.hasNonNull("line") ? "line" : "original_line");
                    String replies = thread.getValue().stream()
                            .skip(1)
                            .map(reply -> "\n\n" + GitHubApi.login(reply.path("user")) + " replied: " + text(reply))
                            .collect(joining());
                    return new Finding(
                            "thread-" + thread.getKey(),
                            Finding.Source.THREAD,
                            GitHubApi.login(first.path("user")),
                            Json.text(first, "path"),
                            line.isInt() ? line.asInt() : null,
                            Texts.trimMiddle(text(first) + replies, 6_000),
                            Json.text(first, "html_url"));
                });
    }

    /** By the id of each thread's first comment. Only GraphQL knows; without it, every thread counts as open. */
    private Set<Long> resolvedThreads() {
        Set<Long> resolved = new HashSet<>();
        ObjectNode request = Json.object().put("query", Resources.text("github/review-threads.graphql"));
        ObjectNode variables = request.putObject("variables")
                .put("owner", api.repo.owner())
                .put("name", api.repo.name())
                .put("number", number);
        try {
            for (int pages = 0; pages < MAX_THREAD_PAGES; pages++) {
                JsonNode threads = api.hasToken
                        ? api.checked(api.send("POST", api.repo.graphQlUrl(), request))
                                .json()
                                .at("/data/repository/pullRequest/reviewThreads")
                        : Json.object();
                if (!threads.path("nodes").isArray()) {
                    throw new Failure(Failure.Kind.REFUSED, "GraphQL gave no threads");
                }
                threads.path("nodes")
                        .valueStream()
                        .filter(thread -> thread.path("isResolved").asBoolean())
                        .forEach(thread -> resolved.add(
                                thread.at("/comments/nodes/0/databaseId").asLong()));
                if (!threads.at("/pageInfo/hasNextPage").asBoolean()) {
                    break;
                }
                variables.put("after", threads.at("/pageInfo/endCursor").asText());
            }
        } catch (Failure unavailable) {
            warnings.add("GitHub did not say which review threads are resolved, so all of them are listed.");
        }
        return resolved;
    }

    private static String text(JsonNode post) {
        return Texts.trimMiddle(Json.text(post, "body").replace("\r\n", "\n").strip(), 6_000);
    }
}
