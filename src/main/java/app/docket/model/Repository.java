package app.docket.model;

/** A repository as GitHub described it, and what the token was found to allow there. */
public record Repository(RepoId id, RepoRef ref, String defaultBranch, boolean isPrivate, Access access) {
    public IssueKey key(int number) {
        return new IssueKey(id, number);
    }

    public Repository withAccess(Access newAccess) {
        return new Repository(id, ref, defaultBranch, isPrivate, newAccess);
    }
}
