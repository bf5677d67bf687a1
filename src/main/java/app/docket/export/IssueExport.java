package app.docket.export;

import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.search.IssueFinder;
import app.docket.search.Order;
import app.docket.triage.GitHubPort;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a whole tracker a page at a time, past the cache. Both methods block, and close the token. */
public final class IssueExport {
    private final GitHubPort gitHub;

    public IssueExport(GitHubPort gitHub) {
        this.gitHub = gitHub;
    }

    /** The repository's present address. Fails as connecting would. */
    public RepoRef locate(RepoRef repo, @Nullable Secret token) {
        try (token) {
            return gitHub.read(repo, token).repository().repository().ref();
        }
    }

    /**
     * Hands over pages, newest first, for as long as the taker answers true.
     *
     * @param since only issues updated from then on
     */
    public void read(
            RepoRef repo,
            IssueFinder.State state,
            @Nullable Instant since,
            @Nullable Secret token,
            Predicate<List<Issue>> taker) {
        try (token) {
            gitHub.read(repo, token).finder().list(state, since, Order.NEWEST, taker);
        }
    }
}
