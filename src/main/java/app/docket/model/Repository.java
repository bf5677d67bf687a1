package app.docket.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A repository as GitHub described it, and what the token was found to allow there.
 *
 * @param formerRefs where it was before a rename or transfer that Docket has seen; older links still use these
 */
public record Repository(
        RepoId id, RepoRef ref, String defaultBranch, boolean isPrivate, Access access, List<RepoRef> formerRefs) {
    public Repository {
        formerRefs = formerRefs.stream()
                .filter(former -> !former.isSameAs(ref))
                .distinct()
                .toList();
    }

    public Repository(RepoId id, RepoRef ref, String defaultBranch, boolean isPrivate, Access access) {
        this(id, ref, defaultBranch, isPrivate, access, List.of());
    }

    /** Its address, then the former ones. */
    public List<RepoRef> allRefs() {
        return Stream.concat(Stream.of(ref), formerRefs.stream()).toList();
    }

    public boolean isKnownAs(RepoRef other) {
        return allRefs().stream().anyMatch(other::isSameAs);
    }

    public Repository at(RepoRef newRef) {
        return new Repository(id, newRef, defaultBranch, isPrivate, access, allRefs());
    }

    public Repository alsoKnownAs(List<RepoRef> earlier) {
        return new Repository(
                id,
                ref,
                defaultBranch,
                isPrivate,
                access,
                Stream.concat(formerRefs.stream(), earlier.stream()).toList());
    }

    public IssueKey key(int number) {
        return new IssueKey(id, number);
    }

    public Repository withAccess(Access newAccess) {
        return new Repository(id, ref, defaultBranch, isPrivate, newAccess, formerRefs);
    }
}
