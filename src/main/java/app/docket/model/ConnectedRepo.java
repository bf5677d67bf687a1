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
 * A repository with its cached issues, newest first.
 *
 * @param openTotal how many issues are open in all, or null when that is unknown
 * @param departed numbers of issues that left the newest hundred and stay for their run's sake
 */
public record ConnectedRepo(
        Repository repository,
        List<Issue> issues,
        @Nullable Integer openTotal,
        Set<Integer> departed,
        Instant syncedAt) {
    public static final int ISSUE_LIMIT = 100;

    public ConnectedRepo {
        issues = List.copyOf(issues);
        departed = Set.copyOf(departed);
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

    /** Takes a newer description of the repository, and remembers the names that it had. */
    public ConnectedRepo withRepository(Repository newer) {
        return new ConnectedRepo(newer.alsoKnownAs(repository.allRefs()), issues, openTotal, departed, syncedAt);
    }

    public ConnectedRepo withOpenTotal(int total) {
        return new ConnectedRepo(repository, issues, total, departed, syncedAt);
    }

    /** Changes one cached issue, which keeps its place. */
    public ConnectedRepo withIssue(int number, UnaryOperator<Issue> change) {
        List<Issue> changed = issues.stream()
                .map(issue -> issue.number() == number ? change.apply(issue) : issue)
                .toList();
        return new ConnectedRepo(repository, changed, openTotal, departed, syncedAt);
    }

    /** Adds issues that are not among the newest hundred. */
    public ConnectedRepo withDeparted(List<Issue> older) {
        return new ConnectedRepo(
                repository,
                Stream.concat(issues.stream(), older.stream())
                        .sorted(Issue.NEWEST_FIRST)
                        .toList(),
                openTotal,
                Stream.concat(departed.stream(), older.stream().map(Issue::number))
                        .collect(Collectors.toSet()),
                syncedAt);
    }

    /** Such as "100 of 197 open". */
    public String countText() {
        int cached = issues.size() - departed.size();
        if (openTotal == null) {
            return "newest " + cached + " open";
        }
        return openTotal > cached ? cached + " of " + openTotal + " open" : cached + " open";
    }
}
