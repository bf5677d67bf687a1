package app.docket.pulls;

import app.docket.model.Failure;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds the pull request of the branch that the user has checked out. */
public final class BranchPulls {
    private final PullHost.Source hosts;
    private final Function<Path, LocalBranch> checkouts;

    public BranchPulls(PullHost.Source hosts, Function<Path, LocalBranch> checkouts) {
        this.hosts = hosts;
        this.checkouts = checkouts;
    }

    public LocalBranch branchAt(Path folder) {
        return checkouts.apply(folder);
    }

    /** Looks in each remote, and then in the repository that the branch's own was forked from. Closes the token. */
    public PullRef find(LocalBranch branch, @Nullable Secret token) {
        try (token) {
            if (branch.pull() != null) {
                return new PullRef(branch.pushedTo(), branch.pull());
            }
            for (RepoRef remote : branch.remotes()) {
                try {
                    Optional<PullRef> found = in(remote, branch, token);
                    if (found.isPresent()) {
                        return found.get();
                    }
                } catch (Failure failure) {
                    // Somebody else's fork may be gone or private.
                    if (failure.kind() != Failure.Kind.NOT_FOUND || remote.isSameAs(branch.pushedTo())) {
                        throw failure;
                    }
                }
            }
            return hosts.open(branch.pushedTo(), token)
                    .parent()
                    .flatMap(parent -> in(parent, branch, token))
                    .orElseThrow(() -> new Failure(
                            Failure.Kind.REFUSED,
                            "No pull request comes from the branch "
                                    + branch.names().getFirst() + " of "
                                    + branch.pushedTo().fullName() + ". Open one, or name one by its link."));
        }
    }

    private Optional<PullRef> in(RepoRef repo, LocalBranch branch, @Nullable Secret token) {
        PullHost host = hosts.open(repo, token);
        return branch.names().stream()
                .flatMap(name -> host.from(branch.pushedTo().owner(), name).stream())
                .findFirst();
    }
}
