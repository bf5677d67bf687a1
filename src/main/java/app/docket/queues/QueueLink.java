package app.docket.queues;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.search.Query;
import app.docket.search.QueryParser;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The query behind a pasted link to a search, a label or a milestone. */
public final class QueueLink {
    private static final int LONGEST = 8_000;
    private static final Pattern PAGE = Pattern.compile(
            "(?:\\w+://[^/]+/|[^/]*[.:][^/]*/)?+[^/?#]+/[^/?#]+/(labels|milestones?|issues/assigned|issues/created_by|issues/mentioned)/([^?#]+?)/?(?:[?#].*)?");
    private static final Pattern SEARCH =
            Pattern.compile("([^?#]*?)/(?:issues|search)(?:/[^?#]*)?\\?(?:[^#]*&)?q=([^&#]*).*");

    private QueueLink() {}

    /** Empty when the link names no queue. A milestone's link has only its number, and gives {@code milestone:#3}. */
    public static Optional<String> queryIn(String pasted) {
        String link = Texts.unwrap(pasted);
        if (link.length() > LONGEST) {
            return Optional.empty();
        }
        Matcher search = SEARCH.matcher(link);
        if (search.matches()) {
            String query = Texts.oneLine(decode(search.group(2)));
            return query.matches("(?i)(?: ?(?:is:issue|is:open|state:open))*") ? Optional.empty() : Optional.of(query);
        }
        Matcher page = PAGE.matcher(link);
        if (!page.matches()) {
            return Optional.empty();
        }
        String value = decode(page.group(2).replace("+", "%2B"));
        return Optional.of((switch (page.group(1)) {
                    case "labels" -> Query.Term.of("label", value);
                    case "milestone" -> Query.Term.of("milestone", "#" + value);
                    case "milestones" -> Query.Term.of("milestone", value);
                    case "issues/assigned" -> Query.Term.of("assignee", value);
                    case "issues/created_by" -> Query.Term.of("author", value);
                    default -> Query.Term.of("mentions", value);
                })
                .text());
    }

    /** The link, or for a search of the whole site that names one repository, that repository's address. */
    public static String addressIn(String pasted) {
        Matcher search = SEARCH.matcher(Texts.shorten(Texts.unwrap(pasted), LONGEST));
        if (!search.matches() || !search.group(1).matches("(?:\\w+://)?[^/]+")) {
            return pasted;
        }
        List<String> repos = QueryParser.parse(decode(search.group(2)))
                .query()
                .terms()
                .filter(term -> term.name().equals("repo") && !term.negated())
                .flatMap(term -> term.values().stream())
                .toList();
        return repos.size() == 1 ? search.group(1) + "/" + repos.getFirst() : pasted;
    }

    /** The repository's plain address with the link's query, and without any password that the link had. */
    public static String cleaned(String pasted) {
        return RepoRef.parse(addressIn(pasted)).webUrl()
                + queryIn(pasted)
                        .map(query -> "/issues?q=" + URLEncoder.encode(query, UTF_8))
                        .orElse("");
    }

    /** A browser's address bar may show a percent sign as it is. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8);
    }
}
