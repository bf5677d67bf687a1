package app.docket.model;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A repository with the cached issues of its queue, in the queue's order.
 *
 * @param openTotal how many issues are open in all, or null when that is unknown
 * @param departed numbers of issues that are not in the queue, and stay for the sake of a run or a meeting
 * @param viewer whom the last sync's token spoke for, or empty
 */
public record ConnectedRepo(
        Repository repository,
        List<Issue> issues,
        @Nullable Integer openTotal,
        Set<Integer> departed,
        Instant syncedAt,
        Queue queue,
        String viewer) {
    public static final int ISSUE_LIMIT = 100;

    /**
     * Which issues are cached.
     *
     * @param name the playbook's for it, or empty
     * @param query empty for the newest issues
     * @param total how many match the query
     * @param exact whether GitHub could count them all
     * @param warning why the issues may not be the wanted ones, or empty
     */
    public record Queue(String name, String query, int total, boolean exact, String warning) {
        public static final Queue NEWEST = new Queue("", "", 0, true, "");

        public boolean isSearch() {
            return !query.isEmpty();
        }

        public String title() {
            return !name.isEmpty() ? name : isSearch() ? query : "Newest";
        }
    }

    public ConnectedRepo {
        issues = List.copyOf(issues);
        departed = Set.copyOf(departed);
    }

    public ConnectedRepo(
            Repository repository,
            List<Issue> issues,
            @Nullable Integer openTotal,
            Set<Integer> departed,
            Instant syncedAt) {
        this(repository, issues, openTotal, departed, syncedAt, Queue.NEWEST, "");
    }

    public RepoId id() {
        return repository.id();
    }

    public RepoRef ref() {
        return repository.ref();
    }

    public IssueKey key(Issue issue) {
        return repository.key(issue.number());
    }

    public Optional<Issue> issue(int number) {
        return issues.stream().filter(issue -> issue.number() == number).findFirst();
    }

    /** The labels in use on the cached issues. */
    public List<String> labelNames() {
        return issues.stream()
                .flatMap(issue -> issue.labelNames().stream())
                .distinct()
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    /** Whether the last sync found it in the queue, and it is still open. */
    public boolean isQueued(Issue issue) {
        return issue.isOpen() && !departed.contains(issue.number());
    }

    /** Takes a newer description of the repository, and remembers the names that it had. */
    public ConnectedRepo withRepository(Repository newer) {
        return new ConnectedRepo(
                newer.alsoKnownAs(repository.allRefs()), issues, openTotal, departed, syncedAt, queue, viewer);
    }

    public ConnectedRepo withOpenTotal(int total) {
        return new ConnectedRepo(repository, issues, total, departed, syncedAt, queue, viewer);
    }

    public ConnectedRepo withViewer(String login) {
        return new ConnectedRepo(repository, issues, openTotal, departed, syncedAt, queue, login);
    }

    /** Changes one cached issue. It keeps its place, and its pull requests if the changed one does not know them. */
    public ConnectedRepo withIssue(int number, UnaryOperator<Issue> change) {
        return withEachIssue(issue -> {
            Issue changed = issue.number() == number ? change.apply(issue) : issue;
            return changed.details().openPulls() == null && issue.details().openPulls() != null
                    ? changed.withOpenPulls(issue.openPulls())
                    : changed;
        });
    }

    public ConnectedRepo withEachIssue(UnaryOperator<Issue> change) {
        return new ConnectedRepo(
                repository, issues.stream().map(change).toList(), openTotal, departed, syncedAt, queue, viewer);
    }

    /** Adds issues that are not in the queue: after a search's results, or by age among the newest. */
    public ConnectedRepo withDeparted(List<Issue> others) {
        Stream<Issue> all = Stream.concat(issues.stream(), others.stream());
        return new ConnectedRepo(
                repository,
                (queue.isSearch() ? all : all.sorted(Issue.NEWEST_FIRST)).toList(),
                openTotal,
                Stream.concat(departed.stream(), others.stream().map(Issue::number))
                        .collect(Collectors.toSet()),
                syncedAt,
                queue,
                viewer);
    }

    /** Such as "100 of 197 open". With a search, the total is that of its matches. */
    public String countText() {
        int cached = issues.size() - departed.size();
        if (queue.isSearch()) {
            String total = queue.exact() ? "" + queue.total() : "about " + queue.total();
            return (queue.total() > cached ? cached + " of " + total : total) + " matching";
        } else if (openTotal == null) {
            return "newest " + cached + " open";
        }
        return openTotal > cached ? cached + " of " + openTotal + " open" : cached + " open";
    }
}
