package app.docket.github;

import static java.util.stream.Collectors.joining;

import app.docket.findings.Fitting;
import app.docket.findings.ReviewText;
import app.docket.findings.ReviewText.Post;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.Reviews;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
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

        List<JsonNode> comments = api.list("/pulls/" + number + "/comments", "");
        Map<String, Finding> tasks = new LinkedHashMap<>();
        Set<JsonNode> standing = new HashSet<>();
        objections.values().forEach(standing::addAll);
        BotPosts bots = new BotPosts(api, number, comments);
        List<Finding> found = new ArrayList<>();
        for (JsonNode review : reviews) {
            String state = Json.text(review, "state");
            if (!isByBot(review)) {
                found.addAll(
                        standing.contains(review) && !text(review).isBlank() ? List.of(request(review)) : List.of());
            } else if (standing.contains(review)) {
                found.addAll(bots.read(review, Post.REQUEST));
            } else if (!state.equals("DISMISSED")) {
                // Of a verdict that asks for nothing now, only its findings count.
                found.addAll(
                        bots.read(review, state.matches("APPROVED|CHANGES_REQUESTED") ? Post.APPROVAL : Post.REVIEW));
            }
        }
        api.listIfAllowed("/issues/" + number + "/comments", "").orElse(List.of()).stream()
                .filter(ReviewReader::isByBot)
                .forEach(comment -> found.addAll(bots.read(comment, Post.COMMENT)));
        Stream.of(
                        found.stream().filter(task -> task.source() == Finding.Source.REVIEW),
                        threads(comments),
                        found.stream().filter(task -> task.source() == Finding.Source.BOT))
                .flatMap(findings -> findings)
                .forEach(task -> tasks.merge(
                        identity(task),
                        task,
                        (first, later) -> first.source() == later.source() && later.line() != null ? later : first));
        return new Reviews(
                List.copyOf(approved),
                List.copyOf(objections.keySet()),
                awaited,
                List.copyOf(tasks.values()),
                List.copyOf(bots.leftOut));
    }

    /** A request that is made again in the same words is one task. */
    private static String identity(Finding task) {
        return task.source() == Finding.Source.THREAD || !task.path().isEmpty()
                ? task.id()
                : task.author() + " " + Texts.oneLine(task.text());
    }

    private static Finding request(JsonNode review) {
        return new Finding(
                "review-" + review.path("id").asLong(),
                Finding.Source.REVIEW,
                GitHubApi.login(review.path("user")),
                "",
                null,
                text(review),
                Json.text(review, "html_url"));
    }

    private static boolean isByBot(JsonNode post) {
        return Json.text(post.path("user"), "type").equals("Bot")
                || GitHubApi.login(post.path("user")).endsWith("[bot]");
    }

    private Stream<Finding> threads(List<JsonNode> comments) {
        Map<Long, List<JsonNode>> threads = comments.stream()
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
                            Fitting.fit(text(first) + replies, BotPosts.LONGEST),
                            Json.text(first, "html_url"),
                            isByBot(first));
                });
    }

    /** By the id of each thread's first comment. Only GraphQL knows; without it, every thread counts as open. */
    private Set<Long> resolvedThreads() {
        try {
            return ThreadStates.of(api, number).entrySet().stream()
                    .filter(thread -> thread.getValue().resolved())
                    .map(Map.Entry::getKey)
                    .collect(Collectors.toSet());
        } catch (Failure unavailable) {
            warnings.add("GitHub did not say which review threads are resolved, so all of them are listed.");
            return Set.of();
        }
    }

    /** A person's words stay as typed, unless they hide something. */
    private static String text(JsonNode post) {
        String body = Json.text(post, "body").replace("\r\n", "\n").strip();
        boolean needsCleaning = isByBot(post) || body.contains("<!--") || body.contains("<details");
        return Fitting.fit(needsCleaning ? ReviewText.cleaned(body) : body, BotPosts.LONGEST);
    }
}
