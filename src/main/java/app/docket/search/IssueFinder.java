package app.docket.search;

import app.docket.model.Failure;
import app.docket.model.Issue;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The port that finds one repository's issues, open or closed, during one action. Every method may throw {@link Failure}. */
public interface IssueFinder {
    int PAGE_SIZE = 100;

    enum Backend {
        /** Knows brackets, and OR between qualifiers. */
        ADVANCED,
        /** Whatever the host does unasked. */
        DEFAULT,
        /** Matches by meaning as well as by words. Needs a token. */
        HYBRID
    }

    enum State {
        OPEN,
        CLOSED,
        ALL
    }

    /**
     * A page of a search's results.
     *
     * @param incomplete whether the search ran out of time
     * @param searchType {@code lexical}, {@code semantic} or {@code hybrid}; empty from a host that does not say
     * @param pause how long the rate limit asks to wait before the next search, usually zero
     */
    record Page(List<Issue> issues, int total, boolean incomplete, String searchType, Duration pause) {
        public static final Page EMPTY = new Page(List.of(), 0, false, "", Duration.ZERO);
    }

    /** Searches this repository's issues only. A query that GitHub does not take fails as {@code REFUSED}, with its reason. */
    Page search(Query query, Order order, Backend backend, int page);

    /**
     * Hands over the issue list a page at a time, for as long as the taker answers true. The list, unlike the search,
     * shows a write at once.
     *
     * @param since only issues updated from then on
     */
    void list(State state, @Nullable Instant since, Order order, Predicate<List<Issue>> taker);

    /** Open or closed. */
    Issue issue(int number);

    String milestoneTitle(int number);
}
