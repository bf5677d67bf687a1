package app.docket.duplicates;

import app.docket.model.Duplicates;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;

/**
 * An earlier issue, open or closed, that may be another's original.
 *
 * @param score from 0 to 1, and no probability
 * @param likely whether it is close enough to be pointed out unasked
 */
public record Candidate(Issue issue, double score, List<String> sharedWords, boolean likely) {
    private static final int MOST = 5;
    private static final double LEAST_SCORE = 0.02;
    /** What the first place in a search by meaning adds. The second adds half of it, and so on. */
    private static final double FOR_MEANING = 0.2;

    /** The numbers are the results of a search by meaning, in its order, or none. */
    static List<Candidate> best(Duplicates ranking, int number, List<Integer> byMeaning) {
        return ranking.ranked(number).stream()
                .sorted(Comparator.comparingDouble(other -> -score(other, byMeaning)))
                .limit(MOST)
                .filter(other -> score(other, byMeaning) >= LEAST_SCORE)
                .map(other -> new Candidate(
                        other.issue(),
                        score(other, byMeaning),
                        ranking.sharedWords(number, other.issue().number()),
                        ranking.isLikely(number, other)))
                .toList();
    }

    private static double score(Duplicates.Ranked other, List<Integer> byMeaning) {
        int place = byMeaning.indexOf(other.issue().number()) + 1;
        return Math.min(1, other.score() + (place == 0 ? 0 : FOR_MEANING / place));
    }

    public String state() {
        return issue.isOpen() ? "open" : "closed";
    }

    /** The same for the command line and MCP. */
    public ObjectNode toJson(RepoRef repo) {
        return Json.object()
                .put("number", issue.number())
                .put("title", issue.title())
                .put("state", state())
                .put("url", repo.issueUrl(issue.number()))
                .put("score", Math.round(score * 1_000) / 1_000.0)
                .set("shared_words", Json.array(sharedWords));
    }
}
