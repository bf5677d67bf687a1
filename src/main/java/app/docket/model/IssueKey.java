package app.docket.model;

/** One issue of one connected repository. */
public record IssueKey(RepoId repo, int number) {}
