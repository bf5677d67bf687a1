package app.docket.queues;

import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.search.IssueFinder;
import app.docket.search.Order;
import app.docket.search.Truth;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Corrects a search's results for changes that its index has not taken in yet, such as those of an Apply. */
public final class IndexLag {
    private static final Duration LONGEST = Duration.ofMinutes(15);

    private final Supplier<List<Issue>> recent;
    private final Map<Integer, Issue> cached = new HashMap<>();

    /** The recent issues come from {@link #recentlyChanged}, which can run beside the search. */
    public IndexLag(Supplier<List<Issue>> recent, List<Issue> cache) {
        this.recent = recent;
        cache.forEach(issue -> cached.put(issue.number(), issue));
    }

    /** From the issue list, which does not lag. The queue can do without them, so a failure gives none. */
    public static List<Issue> recentlyChanged(IssueFinder finder, Instant now) {
        Instant since = now.minus(LONGEST);
        List<Issue> changed = new ArrayList<>();
        try {
            finder.list(IssueFinder.State.ALL, since, new Order("updated", false), page -> {
                page.stream()
                        .filter(issue -> !issue.updatedAt().isBefore(since))
                        .forEach(changed::add);
                return false;
            });
        } catch (Failure _) {
            return List.of();
        }
        return changed;
    }

    /**
     * Without the issues that have left the queue, and with those that have joined it.
     *
     * @param all whether the results are all that the search has
     */
    List<Issue> corrected(List<Issue> results, QueueQuery query, boolean all) {
        Membership membership = new Membership(query.filter());
        Map<Integer, Issue> fresh = new HashMap<>();
        recent.get().forEach(issue -> fresh.put(issue.number(), issue));
        List<Issue> issues = new ArrayList<>();
        for (Issue result : results) {
            Issue listed = fresh.remove(result.number());
            Issue latest = listed == null || result.updatedAt().isAfter(listed.updatedAt()) ? orCached(result) : listed;
            if (membership.of(latest) != Truth.NO) {
                issues.add(latest);
            }
        }
        // Where the rest was not read, an issue that sorts after the results may be among them, and counted already.
        Comparator<Issue> order = query.order().comparator();
        List<Issue> joined = fresh.values().stream()
                .filter(issue -> membership.of(issue) == Truth.YES)
                .filter(issue -> all || (!results.isEmpty() && order.compare(issue, results.getLast()) < 0))
                .sorted(Issue.NEWEST_FIRST)
                .toList();
        if (issues.addAll(joined)) {
            issues.sort(order);
        }
        return issues;
    }

    /** A transferred issue is in no list, and only the cache knows that it has gone. */
    private Issue orCached(Issue result) {
        Issue known = cached.get(result.number());
        boolean newer = known != null
                && (known.isOpen()
                        ? known.updatedAt().isAfter(result.updatedAt())
                        : !known.updatedAt().isBefore(result.updatedAt()));
        return known != null && newer ? known : result;
    }
}
