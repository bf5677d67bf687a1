package app.docket.duplicates;

import app.docket.model.Issue;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.stream.Stream;

/** Candidates as a meeting file keeps them, so that the meeting needs no search. A file is outside text. */
final class SavedCandidates {
    private static final int EXCERPT = 800;
    private static final int MOST = 5;

    private SavedCandidates() {}

    static ArrayNode write(List<Candidate> candidates) {
        ArrayNode json = Json.array();
        candidates.forEach(each -> json.addObject()
                .put("number", each.issue().number())
                .put("title", Secret.redactAll(each.issue().title()))
                .put("state", each.state())
                .put("author", each.issue().author())
                .put("created_at", each.issue().createdAt().toString())
                .put("excerpt", Texts.shorten(Secret.redactAll(each.issue().body()), EXCERPT))
                .put("score", Math.round(each.score() * 1_000) / 1_000.0)
                .put("likely", each.likely())
                .set("shared_words", Json.array(each.sharedWords())));
        return json;
    }

    /** Leaves out what is malformed, or is not older than the issue. */
    static List<Candidate> read(JsonNode saved, Issue issue) {
        return Json.items(saved).stream()
                .limit(MOST)
                .flatMap(SavedCandidates::candidate)
                .filter(each -> each.issue().number() > 0
                        && each.issue().number() != issue.number()
                        && Issue.NEWEST_FIRST.compare(issue, each.issue()) < 0)
                .toList();
    }

    private static Stream<Candidate> candidate(JsonNode json) {
        try {
            Instant created = Instant.parse(Json.text(json, "created_at"));
            Issue issue = new Issue(
                    json.path("number").asInt(),
                    line(json.path("title"), 256),
                    Texts.shorten(Json.text(json, "excerpt"), EXCERPT),
                    line(json.path("author"), 60),
                    List.of(),
                    List.of(),
                    null,
                    0,
                    created,
                    created);
            double score = json.path("score").asDouble();
            return Stream.of(new Candidate(
                    Json.text(json, "state").equals("closed")
                            ? issue.withClosure(new Issue.Closure(created, ""))
                            : issue,
                    score > 0 ? Math.min(1, score) : 0,
                    Json.items(json.path("shared_words")).stream()
                            .limit(MOST)
                            .map(word -> line(word, 80))
                            .toList(),
                    json.path("likely").asBoolean()));
        } catch (DateTimeParseException malformed) {
            return Stream.empty();
        }
    }

    private static String line(JsonNode text, int longest) {
        return Texts.oneLine(Texts.printable(Texts.shorten(text.asText(""), longest)));
    }
}
