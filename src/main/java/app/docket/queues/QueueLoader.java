package app.docket.queues;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.playbook.NamedQueue;
import app.docket.search.IssueFinder;
import app.docket.search.IssueFinder.Backend;
import app.docket.search.IssueFinder.Page;
import app.docket.search.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Loads the first hundred issues of one queue. */
public final class QueueLoader {
    /** A longer wait for the rate limit is the user's to choose. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    private static final int MOST_PAGES = 3;
    private static final String INCOMPLETE =
            "GitHub's search ran out of time, so this queue may lack issues. Sync again, or narrow the query.";

    private final IssueFinder finder;
    private final List<RepoRef> names;
    private final boolean hasToken;
    private final Consumer<Duration> pause;
    private final Map<Integer, Issue> found = new LinkedHashMap<>();
    /** Matches beyond the pages that were read. */
    private int unread;

    private boolean incomplete;
    private boolean estimated;

    public record Loaded(ConnectedRepo.Queue queue, List<Issue> issues) {}

    /** The names are the repository's, the present one first. */
    public QueueLoader(IssueFinder finder, List<RepoRef> names, boolean hasToken, Consumer<Duration> pause) {
        this.finder = finder;
        this.names = names;
        this.hasToken = hasToken;
        this.pause = pause;
    }

    public Loaded load(NamedQueue queue, IndexLag lag) {
        String text = withMilestoneTitles(queue.query());
        QueueQuery query = QueueQuery.parse(text, names);
        if (!hasToken && query.filter().terms().anyMatch(term -> term.values().contains("@me"))) {
            throw new Failure(Failure.Kind.BAD_TOKEN, "A query with @me needs a token. Give one, or type your login.");
        }
        search(query, lag);
        List<Issue> issues = lag.corrected(List.copyOf(found.values()), query, unread == 0);
        if (query.alternatives().size() > 1) {
            issues = issues.stream().sorted(query.order().comparator()).toList();
        }
        return new Loaded(
                new ConnectedRepo.Queue(
                        queue.name(),
                        text,
                        issues.size() + unread,
                        !incomplete && !estimated,
                        incomplete ? INCOMPLETE : ""),
                issues.stream().limit(ConnectedRepo.ISSUE_LIMIT).toList());
    }

    /** A milestone's link gives only its number, and the search takes only its title. */
    private String withMilestoneTitles(String text) {
        Query typed = QueueQuery.wellFormed(text);
        Query named = typed.replacing(term -> !term.name().equals("milestone")
                ? term
                : new Query.Term(
                        term.name(),
                        term.values().stream()
                                .map(value -> value.matches("#\\d{1,9}")
                                        ? finder.milestoneTitle(Integer.parseInt(value.substring(1)))
                                        : value)
                                .toList(),
                        term.negated()));
        return named.equals(typed) ? text : named.text();
    }

    private void search(QueueQuery query, IndexLag lag) {
        List<Query> alternatives = query.alternatives();
        try {
            Page page = readPages(query.filter(), query, Backend.ADVANCED, lag);
            // A host that ignores the flag reads brackets and OR as words, finds nothing, and names no search type.
            if (alternatives.size() == 1
                    || page.total() > 0
                    || !page.searchType().isEmpty()) {
                return;
            }
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.REFUSED) {
                throw failure;
            }
        }
        // If the query itself is at fault, GitHub says so again.
        unread = 0;
        for (Query alternative : alternatives) {
            readPages(alternative, query, Backend.DEFAULT, lag);
        }
        estimated = alternatives.size() > 1 && unread > 0;
    }

    /** Reads on while issues that have left the queue take up the page. Returns the last page. */
    private Page readPages(Query filter, QueueQuery query, Backend backend, IndexLag lag) {
        Query open = Query.all(List.of(Query.Term.of("is", "open"), filter));
        List<Issue> read = new ArrayList<>();
        for (int number = 1; ; number++) {
            Page page = page(open, query, backend, number);
            if (page.incomplete()) {
                Page again = secondTry(open, query, backend, number, page);
                page = again.incomplete()
                                && again.issues().size() < page.issues().size()
                        ? page
                        : again;
            }
            incomplete |= page.incomplete();
            read.addAll(page.issues());
            page.issues().forEach(issue -> found.putIfAbsent(issue.number(), issue));
            if (page.issues().isEmpty()
                    || page.total() <= Math.max(read.size(), number * IssueFinder.PAGE_SIZE)
                    || number == MOST_PAGES
                    || lag.corrected(read, query, false).size() >= ConnectedRepo.ISSUE_LIMIT) {
                unread += Math.max(0, page.total() - read.size());
                return page;
            }
        }
    }

    private Page secondTry(Query open, QueueQuery query, Backend backend, int number, Page first) {
        try {
            return page(open, query, backend, number);
        } catch (Failure _) {
            return first;
        }
    }

    private Page page(Query open, QueueQuery query, Backend backend, int number) {
        try {
            return finder.search(open, query.order(), backend, number);
        } catch (Failure failure) {
            if (failure.kind() != Failure.Kind.RATE_LIMIT
                    || failure.retryAfter().compareTo(LONGEST_WAIT) > 0) {
                throw failure;
            }
            pause.accept(failure.retryAfter());
            return finder.search(open, query.order(), backend, number);
        }
    }
}
