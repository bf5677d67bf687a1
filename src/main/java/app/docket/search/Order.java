package app.docket.search;

import app.docket.model.Issue;
import app.docket.model.Texts;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;

/**
 * The order of a search's results.
 *
 * @param field as the API's {@code sort} parameter spells it, or empty for the best match
 */
public record Order(String field, boolean ascending) {
    public static final Order NEWEST = new Order("created", false);
    public static final Order BEST_MATCH = new Order("", false);
    public static final String CHOICES = "created, updated, comments, reactions or interactions, with -asc or -desc";

    private static final Map<String, ToLongFunction<Issue>> FIELDS = Map.ofEntries(
            Map.entry("created", issue -> issue.createdAt().getEpochSecond()),
            Map.entry("updated", issue -> issue.updatedAt().getEpochSecond()),
            Map.entry("comments", Issue::commentCount),
            Map.entry("reactions", issue -> issue.details().reactions().total()),
            Map.entry(
                    "interactions",
                    issue -> (long) issue.commentCount()
                            + issue.details().reactions().total()),
            reaction("+1", "+1"),
            reaction("-1", "-1"),
            reaction("smile", "laugh"),
            reaction("thinking_face", "confused"),
            reaction("heart", "heart"),
            reaction("tada", "hooray"));

    private static Map.Entry<String, ToLongFunction<Issue>> reaction(String inSort, String name) {
        return Map.entry(
                "reactions-" + inSort, issue -> issue.details().reactions().of(name));
    }

    /** From the value of {@code sort:}, such as {@code updated-asc}. */
    public static Optional<Order> parse(String value) {
        String lower = Texts.lower(value);
        String field = lower.replaceFirst("-(?:asc|desc)$", "");
        if (field.equals("relevance") || field.equals("best-match")) {
            return Optional.of(BEST_MATCH);
        }
        return FIELDS.containsKey(field) ? Optional.of(new Order(field, lower.endsWith("-asc"))) : Optional.empty();
    }

    /** Ties keep their order, and so does the best match, which only GitHub can judge. */
    public Comparator<Issue> comparator() {
        Comparator<Issue> rising = Comparator.comparingLong(FIELDS.getOrDefault(field, _ -> 0));
        return ascending ? rising : rising.reversed();
    }
}
