package app.docket.queues;

import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.search.CacheSearch;
import app.docket.search.Query;
import app.docket.search.Truth;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Whether an issue belongs in a queue, by the things that triage changes and that Docket judges as GitHub does. */
public final class Membership {
    private static final Set<String> CERTAIN = Set.of("label", "assignee", "milestone", "type", "no", "has");
    /** A qualifier with no value is neither true nor false. */
    private static final Query UNCERTAIN = new Query.Term("is", List.of(), false);

    private final CacheSearch search;

    Membership(Query filter) {
        search = new CacheSearch(
                certainPart(filter), new CacheSearch.Known(List.of(), "", Instant.EPOCH, _ -> Comments.NOT_ASKED));
    }

    /** Which cached issues are still in the queue, as far as the changes applied since the sync show. */
    public static Predicate<Issue> in(ConnectedRepo repo) {
        Membership membership = new Membership(
                QueueQuery.parse(repo.queue().query(), repo.repository().allRefs())
                        .filter());
        return issue -> repo.isQueued(issue) && membership.of(issue) != Truth.NO;
    }

    Truth of(Issue issue) {
        return issue.isOpen() ? search.matches(issue, () -> "") : Truth.NO;
    }

    private static Query certainPart(Query query) {
        return switch (query) {
            case Query.All all ->
                Query.all(all.parts().stream().map(Membership::certainPart).toList());
            case Query.Any any ->
                Query.any(any.parts().stream().map(Membership::certainPart).toList());
            case Query.Term term when CERTAIN.contains(term.name()) -> term;
            default -> UNCERTAIN;
        };
    }
}
