package app.docket.playbook;

/** A search that a team works through, in GitHub's syntax. */
public record NamedQueue(String name, String query) {}
