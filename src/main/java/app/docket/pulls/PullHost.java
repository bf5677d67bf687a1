package app.docket.pulls;

import app.docket.model.Checks;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The port to one repository's pull requests, for one action. Every method may throw a {@code Failure}. */
public interface PullHost {
    interface Source {
        PullHost open(RepoRef repo, @Nullable Secret token);
    }

    /** A thread as it is now, with what the token's owner has replied in it, oldest first. */
    record ReviewThread(String nodeId, boolean resolved, List<String> ownReplies, boolean ownReplyIsLast) {}

    /** The checks of a pull request's newest commit, and when the pull request last changed. */
    record Look(Checks checks, String head, Instant updatedAt) {}

    /** Without the reasons for failures, and empty once the pull request is merged or closed. */
    Optional<Look> checks(int pull);

    /** The open pull request from this branch, else the newest. */
    Optional<PullRef> from(String owner, String branch);

    /** Copilot's newest pull request for each issue that one of the latest 100 says it closes. */
    Map<Integer, PullRef> byCopilot();

    /** The repository that this one is a fork of. */
    Optional<RepoRef> parent();

    /** By the id of each thread's first comment. */
    Map<Long, ReviewThread> threads(int pull);

    /** The threads that were begun on this commit. */
    Set<Long> begunOn(int pull, String commit);

    void reply(int pull, long thread, String body);

    /** Whether GitHub's answer shows the thread as resolved. */
    boolean resolve(String nodeId);
}
