package app.docket.model;

/** A repository's identity, which survives a rename. */
public record RepoId(String host, long id) {}
