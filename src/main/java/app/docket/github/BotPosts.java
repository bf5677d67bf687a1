package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.findings.Fitting;
import app.docket.findings.ReviewText;
import app.docket.model.Failure;
import app.docket.model.Finding;
import app.docket.model.Reviews;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Turns the reviews and comments of a pull request's bots into findings. */
final class BotPosts {
    static final int LONGEST = 6_000;

    private static final int SHORTEST_REPEAT = 30;

    final List<Reviews.LeftOut> leftOut = new ArrayList<>();

    private final List<JsonNode> inlineComments;
    private final Lazy<Map<String, String>> pathsByDigest;
    private final Map<Long, String> lettersOfComments = new HashMap<>();

    BotPosts(GitHubApi api, int number, List<JsonNode> inlineComments) {
        this.inlineComments = inlineComments;
        this.pathsByDigest = new Lazy<>(() -> changedFiles(api, number));
    }

    /** A request for changes comes as its findings and what is left, and not as a whole besides. */
    List<Finding> read(JsonNode post, ReviewText.Post kind) {
        ReviewText review = new ReviewText(Json.text(post, "body"), kind);
        List<Finding> findings = new ArrayList<>();
        for (ReviewText.Item item : review.items()) {
            String path = item.digest().isEmpty() || item.digest().equals(digest(item.path()))
                    ? item.path()
                    : pathsByDigest.get().getOrDefault(item.digest(), item.path());
            if (!isAlsoAThread(post, path, item.text())) {
                findings.add(finding(post, Finding.Source.BOT, path, path.isEmpty() ? null : item.line(), item.text()));
            }
        }
        if (!review.rest().isEmpty()) {
            findings.add(finding(
                    post,
                    kind == ReviewText.Post.REQUEST ? Finding.Source.REVIEW : Finding.Source.BOT,
                    "",
                    null,
                    review.rest()));
        }
        if (review.items().isEmpty()
                && review.rest().isEmpty()
                && !review.reasons().isEmpty()) {
            leftOut.add(new Reviews.LeftOut(
                    GitHubApi.login(post.path("user")), review.reasons(), Json.text(post, "html_url")));
        }
        return findings;
    }

    /** The id leaves the line out, because a bot repeats a finding at its new line after each push. */
    private static Finding finding(
            JsonNode post, Finding.Source source, String path, @Nullable Integer line, String text) {
        String author = GitHubApi.login(post.path("user"));
        String id = source == Finding.Source.REVIEW
                ? "review-" + post.path("id").asLong()
                : Finding.idOf("finding", author + path + Texts.oneLine(text));
        return new Finding(
                id, source, author, path, line, Fitting.fit(text, LONGEST), Json.text(post, "html_url"), true);
    }

    private boolean isAlsoAThread(JsonNode post, String path, String text) {
        String claim = letters(text.lines().findFirst().orElse("").replace("(link)", ""));
        return claim.length() >= SHORTEST_REPEAT
                && inlineComments.stream()
                        .filter(comment ->
                                GitHubApi.login(comment.path("user")).equals(GitHubApi.login(post.path("user"))))
                        .filter(comment -> path.isEmpty() || path.equals(Json.text(comment, "path")))
                        .anyMatch(comment -> lettersOfComments
                                .computeIfAbsent(comment.path("id").asLong(), _ -> letters(Json.text(comment, "body")))
                                .contains(claim));
    }

    private static String letters(String text) {
        return text.replaceAll("[^\\p{L}\\p{N}]", "");
    }

    /** A link into the diff names its file only by a digest. Without the list, the finding has no path. */
    private static Map<String, String> changedFiles(GitHubApi api, int number) {
        Map<String, String> paths = new HashMap<>();
        try {
            api.list("/pulls/" + number + "/files", "").stream()
                    .map(file -> Json.text(file, "filename"))
                    .forEach(path -> paths.put(digest(path), path));
            return paths;
        } catch (Failure unavailable) {
            return Map.of();
        }
    }

    private static String digest(String path) {
        return ByteString.encodeString(path, UTF_8).sha256().hex();
    }
}
