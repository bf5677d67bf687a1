package app.docket.demo;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** An issue or a pull request in the simulated search's index. */
final class SearchDocument {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_]+");

    final SimulatedRepo repo;
    final ObjectNode entry;

    private final String title;
    private final String body;
    private final List<String> titleWords;
    private final List<String> bodyWords;
    private final Map<String, Integer> counts = new HashMap<>();

    SearchDocument(SimulatedRepo repo, ObjectNode entry) {
        this.repo = repo;
        this.entry = entry;
        title = Json.text(entry, "title");
        body = Json.text(entry, "body");
        titleWords = words(title);
        bodyWords = words(body);
        titleWords.forEach(word -> counts.merge(word, 1, Integer::sum));
        bodyWords.forEach(word -> counts.merge(word, 1, Integer::sum));
    }

    static List<String> words(String text) {
        return WORD.matcher(Texts.lower(text)).results().map(MatchResult::group).toList();
    }

    @SuppressWarnings("ReferenceEquality") // Comparing whole issues would make every search slow.
    boolean isOf(ObjectNode other) {
        return entry == other && title.equals(Json.text(other, "title")) && body.equals(Json.text(other, "body"));
    }

    /** Whether these words stand together, in the places that {@code in:} names, or anywhere when it names none. */
    boolean has(List<String> phrase, List<String> places) {
        boolean anywhere = places.isEmpty();
        if (counts.keySet().containsAll(phrase)
                && (((anywhere || places.contains("title")) && Collections.indexOfSubList(titleWords, phrase) >= 0)
                        || ((anywhere || places.contains("body"))
                                && Collections.indexOfSubList(bodyWords, phrase) >= 0))) {
            return true;
        }
        return (anywhere || places.contains("comments"))
                && comments().stream()
                        .anyMatch(
                                comment -> Collections.indexOfSubList(words(Json.text(comment, "body")), phrase) >= 0);
    }

    List<ObjectNode> comments() {
        return repo.comments.getOrDefault(entry.path("number").asInt(), List.of());
    }

    /** How often the words come, with falling returns and less so in a long text. It does not know which are rare. */
    double weightOf(List<String> words) {
        double length = 0.5 + (titleWords.size() + bodyWords.size()) / 200.0;
        return words.stream()
                .mapToInt(word -> counts.getOrDefault(word, 0))
                .mapToDouble(count -> count / (count + length))
                .sum();
    }

    /** What a sort or a numeric qualifier compares. */
    double value(String field) {
        JsonNode reactions = entry.path("reactions");
        return switch (field) {
            case "created", "updated" ->
                Instant.parse(Json.text(entry, field + "_at")).getEpochSecond();
            case "comments" -> entry.path("comments").asInt();
            case "reactions" -> reactions.path("total_count").asInt();
            case "interactions" -> value("comments") + value("reactions");
            default -> reactions.path(field.replace("reactions-", "")).asInt();
        };
    }
}
