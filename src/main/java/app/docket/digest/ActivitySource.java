package app.docket.digest;

import app.docket.model.Comment;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The port to a repository's recent activity, for one action. Every method blocks, and may throw {@link Failure}. */
public interface ActivitySource {
    interface Opener {
        /** Sends nothing yet. */
        ActivitySource open(RepoRef repo, @Nullable Secret token);
    }

    /** The start of a list, which is complete unless the limit on pages cut it off. */
    record Part<T>(List<T> items, boolean complete) {}

    /** A pull request, with what may show that Docket made it. */
    record Proposal(Digest.Pull pull, String branch, String body) {}

    record Speaker(int issue, String login) {}

    /** Open and closed, the last updated first. */
    Part<Issue> issuesUpdatedSince(Instant since, int pages);

    Part<Proposal> pullsUpdatedSince(Instant since, int pages);

    /** Newest first. */
    Part<Proposal> openPulls(int pages);

    /** Who has commented where, newest first. */
    Part<Speaker> speakersSince(Instant since, int pages);

    /** Oldest first. Of a very long thread, only the end. */
    List<Comment> comments(Issue issue);

    /** When one of these labels was last added, if that can be told. */
    Optional<Instant> labelledAt(int issue, List<String> labels);

    /** The last pushed first. It may stop once it has more than enough. */
    Part<String> branchesPushedSince(Instant since, int enough, int pages);

    /** For a host that does not list pushes. */
    Part<String> branchesByName();

    /** Newest first. None for a branch that has gone. */
    Part<Digest.Commit> commits(String branch, Instant since, int pages);
}
