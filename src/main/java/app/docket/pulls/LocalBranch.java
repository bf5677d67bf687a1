package app.docket.pulls;

import app.docket.model.RepoRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The branch that is checked out in the user's own clone.
 *
 * @param names its name here, then the one that it has on the remote if git pushes it under another
 * @param pushedTo where it is pushed
 * @param remotes where a pull request from it may be, likeliest first
 * @param pull the number, when it tracks a pull request's own ref in {@code pushedTo}
 * @param commit its newest, or empty
 */
public record LocalBranch(
        List<String> names,
        RepoRef pushedTo,
        List<RepoRef> remotes,
        @Nullable Integer pull,
        String commit) {}
