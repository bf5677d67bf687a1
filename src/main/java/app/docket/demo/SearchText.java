package app.docket.demo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The {@code q} of a simulated search. It shares no code with Docket's own parser, so that each checks the other. What
 * GitHub answers with 422 is an {@link IllegalArgumentException}.
 */
final class SearchText {
    private static final String QUOTED = "\"(?:\\\\.|[^\"\\\\])*+\"";
    private static final Pattern ADVANCED_TOKEN = Pattern.compile("[()]|(?:" + QUOTED + "|[^\\s()])++");
    private static final Pattern OLD_TOKEN = Pattern.compile("(?:" + QUOTED + "|\\S)++");
    private static final Pattern QUALIFIER = Pattern.compile("(-?)([a-z][a-z-]*):(.+)");
    private static final Pattern VALUE = Pattern.compile(QUOTED + "|[^,]+");

    /** Those that the best match is judged by. */
    final List<String> words = new ArrayList<>();

    private final Deque<String> tokens = new ArrayDeque<>();
    private final List<String> places = new ArrayList<>();
    private final boolean advanced;
    private final boolean byMeaning;
    private final SearchFilters filters;

    SearchText(String q, boolean advanced, boolean byMeaning, SearchFilters filters) {
        this.advanced = advanced;
        this.byMeaning = byMeaning;
        this.filters = filters;
        (advanced ? ADVANCED_TOKEN : OLD_TOKEN)
                .matcher(q)
                .results()
                .map(MatchResult::group)
                .forEach(tokens::add);
    }

    Predicate<SearchDocument> compile() {
        List<String> text = tokens.stream()
                .filter(token -> !token.matches("AND|OR|NOT|[()]")
                        && !QUALIFIER.matcher(token).matches())
                .toList();
        require(String.join(" ", text).length() <= 256, "The search is longer than 256 characters.");
        require(
                tokens.stream().filter(token -> token.matches("AND|OR|NOT")).count() <= 5,
                "More than five AND / OR / NOT operators were used.");
        require(
                tokens.contains("is:issue") || tokens.contains("is:pull-request"),
                "Query must include 'is:issue' or 'is:pull-request'");
        // The old backend applies every qualifier to the whole search, and its operators join only words.
        Predicate<SearchDocument> all = _ -> true;
        for (String token : advanced ? List.<String>of() : List.copyOf(tokens)) {
            if (QUALIFIER.matcher(token).matches()) {
                all = all.and(leaf(token));
                tokens.remove(token);
            }
        }
        all = all.and(tokens.isEmpty() ? _ -> true : either());
        require(tokens.isEmpty(), "The search query contains invalid syntax.");
        return byMeaning
                ? all.and(document -> words.stream().anyMatch(word -> document.has(List.of(word), places)))
                : all;
    }

    private Predicate<SearchDocument> either() {
        Predicate<SearchDocument> found = one();
        while (!tokens.isEmpty() && !isNext("OR") && !(advanced && isNext(")"))) {
            skip("AND");
            found = found.and(one());
        }
        return skip("OR") ? found.or(either()) : found;
    }

    private Predicate<SearchDocument> one() {
        require(!tokens.isEmpty() && !isNext("OR"), "The search query contains invalid syntax.");
        if (skip("NOT")) {
            return one().negate();
        } else if (advanced && skip("(")) {
            Predicate<SearchDocument> inside = either();
            require(skip(")"), "The search query contains invalid syntax.");
            return inside;
        }
        return leaf(tokens.removeFirst());
    }

    private Predicate<SearchDocument> leaf(String token) {
        Matcher qualifier = QUALIFIER.matcher(token);
        if (!qualifier.matches()) {
            List<String> phrase = SearchDocument.words(token);
            words.addAll(phrase);
            return document -> byMeaning || document.has(phrase, places);
        }
        List<String> values = VALUE.matcher(qualifier.group(3))
                .results()
                .map(value -> value.group().replaceAll("^\"|\"$", "").replaceAll("\\\\(.)", "$1"))
                .toList();
        if (qualifier.group(2).equals("in")) {
            places.addAll(values);
            return _ -> true;
        }
        Predicate<SearchDocument> any = values.stream()
                .map(value -> filters.of(qualifier.group(2), value))
                .reduce(_ -> false, Predicate::or);
        return qualifier.group(1).isEmpty() ? any : any.negate();
    }

    private boolean isNext(String token) {
        return token.equals(tokens.peekFirst());
    }

    private boolean skip(String token) {
        return isNext(token) && tokens.remove(token);
    }

    static void require(boolean valid, String reason) {
        if (!valid) {
            throw new IllegalArgumentException(reason);
        }
    }
}
