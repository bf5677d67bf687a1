package app.docket.duplicates;

import app.docket.model.Duplicates;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.search.IssueFinder.Backend;
import app.docket.search.IssueFinder.Page;
import app.docket.search.Order;
import app.docket.search.Query;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers one action's candidates from GitHub's search. */
final class Gathering {
    private static final int ENOUGH_NEIGHBOURS = 50;
    private static final int ENOUGH_BY_MEANING = 5;
    /** One fallback to words can be that request's own, but this many in a row are the host's. */
    private static final int HYBRID_TRIES = 3;

    private static final String TIMED_OUT =
            "GitHub's search ran out of time, so an original may be missing. Try again.";
    private static final int LONGEST_TEXT = 250;

    private final PacedSearch paced;
    private final Instant newest;
    private final Map<Integer, Issue> pool = new HashMap<>();
    private Backend backend = Backend.ADVANCED;
    private int hybridTriesLeft;
    private String gap = "";
    private @Nullable Page neighbours;
    private Instant neighboursUpTo = Instant.MIN;
    private Query earlier = Query.everything();

    /** The gap says why an original may be missing, or is empty. */
    record Result(List<Candidate> candidates, String gap) {}

    /** The instant is when the newest of the action's issues was opened. */
    Gathering(PacedSearch paced, boolean hasToken, Instant newest) {
        this.paced = paced;
        this.hybridTriesLeft = hasToken ? HYBRID_TRIES : 0;
        this.newest = newest;
    }

    Result candidatesFor(Issue issue, List<Issue> cached) {
        pool.clear();
        Page near = neighboursOf(issue);
        gap = near.incomplete() ? TIMED_OUT : "";
        // The search must find the issue itself. If it finds nothing, the date is what this host does not understand.
        earlier = near.issues().isEmpty() && !near.incomplete() ? Query.everything() : upTo(issue.createdAt());
        near.issues().forEach(this::add);
        cached.forEach(this::add);
        Duplicates.Form form = Duplicates.Form.sharedBy(pool.values());
        List<Integer> byMeaning = byMeaning(issue);
        if (!isWhole(near)) {
            pool.values().removeIf(other -> !isOlder(other, issue));
            new WordSearches(Keywords.of(issue, pool.values(), form), this::gather)
                    .run(byMeaning.size() < ENOUGH_BY_MEANING);
        }
        pool.values().removeIf(other -> !isOlder(other, issue));
        pool.put(issue.number(), issue);
        return new Result(
                Candidate.best(new Duplicates(List.copyOf(pool.values()), form), issue.number(), byMeaning), gap);
    }

    /** The issues opened just before it, which are the likeliest and show which words are common. A page serves several. */
    private Page neighboursOf(Issue issue) {
        if (neighbours == null) {
            neighbours = readNeighbours(newest);
        }
        long older = neighbours.issues().stream()
                .filter(other -> isOlder(other, issue))
                .count();
        boolean serves = neighboursUpTo.equals(issue.createdAt())
                || (neighboursUpTo.isAfter(issue.createdAt()) && (isWhole(neighbours) || older >= ENOUGH_NEIGHBOURS));
        if (!serves) {
            neighbours = readNeighbours(issue.createdAt());
        }
        return neighbours;
    }

    private Page readNeighbours(Instant upTo) {
        neighboursUpTo = upTo;
        return search(upTo(upTo), Order.NEWEST);
    }

    /** A small tracker fits on one page, and then there is nothing left to search for. */
    private static boolean isWhole(Page page) {
        return !page.incomplete()
                && !page.issues().isEmpty()
                && page.total() <= page.issues().size();
    }

    /** Quotes and OR would turn a hybrid search into one by words, so the title goes as bare words. */
    private List<Integer> byMeaning(Issue issue) {
        List<String> words = Keywords.words(Texts.shorten(issue.title(), LONGEST_TEXT));
        if (hybridTriesLeft == 0 || words.isEmpty()) {
            return List.of();
        }
        try {
            Page page = paced.search(
                    Query.all(List.of(
                            earlier,
                            Query.all(words.stream().map(WordSearches::word).toList()))),
                    Order.BEST_MATCH,
                    Backend.HYBRID);
            page.issues().forEach(this::add);
            boolean byMeaning =
                    page.searchType().equals("hybrid") || page.searchType().equals("semantic");
            hybridTriesLeft = byMeaning ? HYBRID_TRIES : page.searchType().isEmpty() ? 0 : hybridTriesLeft - 1;
            return page.issues().stream()
                    .filter(other -> byMeaning && isOlder(other, issue))
                    .map(Issue::number)
                    .toList();
        } catch (Failure failure) {
            hybridTriesLeft = failure.isPassing() ? hybridTriesLeft - 1 : 0;
            return List.of();
        }
    }

    /** A host may refuse nested brackets, and the other searches still count. */
    private Page gather(Query words, Order order) {
        try {
            Page page = paced.search(Query.all(List.of(earlier, words)), order, backend);
            page.issues().forEach(this::add);
            gap = page.incomplete() ? TIMED_OUT : gap;
            return page;
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.REFUSED) {
                throw failure;
            }
            gap = "An original may be missing. " + failure.getMessage();
            return Page.EMPTY;
        }
    }

    private Page search(Query query, Order order) {
        try {
            return paced.search(query, order, backend);
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.REFUSED || backend == Backend.DEFAULT) {
                throw failure;
            }
            backend = Backend.DEFAULT;
            return paced.search(query, order, backend);
        }
    }

    private void add(Issue issue) {
        pool.putIfAbsent(issue.number(), issue);
    }

    private static boolean isOlder(Issue other, Issue issue) {
        return Issue.NEWEST_FIRST.compare(issue, other) < 0;
    }

    private static Query upTo(Instant time) {
        return Query.Term.of("created", "<=" + time.truncatedTo(ChronoUnit.SECONDS));
    }
}
