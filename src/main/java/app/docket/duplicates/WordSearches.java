package app.docket.duplicates;

import app.docket.model.Issue;
import app.docket.search.IssueFinder.Page;
import app.docket.search.Order;
import app.docket.search.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The searches by words for one issue. Only a hundred results come back, so it starts wide, with any of a few rare
 * words, and spends more searches only where a total shows that results were left out. A larger tracker gets more.
 */
final class WordSearches {
    /** Five ORs are all that a search takes. */
    private static final int WORDS = 6;
    /** Two of four words takes nine in the query, within its 256 characters. */
    private static final int LONGEST_IN_GROUP = 27;

    private static final Query IN_TITLE = Query.Term.of("in", "title");
    private static final Query ANYWHERE = Query.everything();

    private final List<String> title;
    private final List<String> body;
    private final BiFunction<Query, Order, Page> search;

    /** The search keeps what it finds. */
    WordSearches(Keywords keywords, BiFunction<Query, Order, Page> search) {
        this.title = keywords.ofTitle();
        this.body = keywords.ofBody();
        this.search = search;
    }

    void run(boolean thoroughly) {
        Page inTitles = find(any(title, WORDS), IN_TITLE, Order.BEST_MATCH);
        Page inBodies = find(any(body, WORDS), ANYWHERE, Order.BEST_MATCH);
        if (!thoroughly) {
            return;
        } else if (inTitles.total() + inBodies.total() == 0 && !overflowed(inTitles)) {
            // The issue has all of these words itself, so this host does not know OR.
            title.stream().limit(3).forEach(word -> overflows(word(word), ANYWHERE));
            overflows(any(body, 1), ANYWHERE);
            return;
        } else if (overflowed(inTitles)) {
            narrowTitles(inTitles);
        } else if (overflows(any(title, WORDS), ANYWHERE)) {
            overflows(twoOf(group(title, 0)), ANYWHERE);
        }
        if (overflowed(inBodies)) {
            overflows(twoOf(group(body, 0)), ANYWHERE);
        }
    }

    private void narrowTitles(Page wide) {
        overflows(any(rareIn(wide), WORDS), IN_TITLE);
        overflows(any(title, 2), ANYWHERE);
        // A fault is mostly reported again while it is new.
        find(any(title, WORDS), IN_TITLE, Order.NEWEST);
        if (overflows(twoOf(group(title, 0)), IN_TITLE)) {
            overflows(threeOf(group(title, 0)), IN_TITLE);
        }
        overflows(twoOf(group(title, 2)), IN_TITLE);
    }

    /** The words that the common ones crowded out: as many as should fit on a page together, judged by their share of this one. */
    private List<String> rareIn(Page page) {
        List<List<String>> titles =
                page.issues().stream().map(Issue::title).map(Keywords::words).toList();
        Map<String, Long> hits = title.stream()
                .limit(WORDS)
                .collect(Collectors.toMap(
                        word -> word,
                        word -> titles.stream()
                                .filter(each -> each.contains(word))
                                .count()));
        List<String> rare = new ArrayList<>();
        long sum = 0;
        for (String word : title.stream()
                .limit(WORDS)
                .sorted(Comparator.comparing(each -> hits.getOrDefault(each, 0L)))
                .toList()) {
            sum += hits.getOrDefault(word, 0L);
            if (sum * page.total() <= (long) titles.size() * titles.size()) {
                rare.add(word);
            }
        }
        return rare;
    }

    private boolean overflows(Query words, Query place) {
        return overflowed(find(words, place, Order.BEST_MATCH));
    }

    private static boolean overflowed(Page page) {
        return page.incomplete() || page.total() > page.issues().size();
    }

    private Page find(Query words, Query place, Order order) {
        return words.equals(Query.everything()) ? Page.EMPTY : search.apply(Query.all(List.of(place, words)), order);
    }

    private static List<String> group(List<String> words, int from) {
        return words.stream()
                .filter(word -> word.length() <= LONGEST_IN_GROUP)
                .skip(from)
                .limit(4)
                .toList();
    }

    /** {@code (a (b OR c OR d)) OR (b (c OR d)) OR (c d)}: six pairs with five ORs. */
    private static Query twoOf(List<String> words) {
        return Query.any(IntStream.range(0, words.size() - 1)
                .mapToObj(first ->
                        Query.all(List.of(word(words.get(first)), any(words.subList(first + 1, words.size()), WORDS))))
                .toList());
    }

    private static Query threeOf(List<String> words) {
        return Query.any(IntStream.range(0, words.size() - 2)
                .mapToObj(first ->
                        Query.all(List.of(word(words.get(first)), twoOf(words.subList(first + 1, words.size())))))
                .toList());
    }

    private static Query any(List<String> words, int most) {
        return Query.any(words.stream().limit(most).map(WordSearches::word).toList());
    }

    static Query word(String word) {
        return new Query.Words(word, false);
    }
}
