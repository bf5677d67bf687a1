package app.docket.model;

import java.time.Instant;

/** A comment on an issue. */
public record Comment(
        long id, String author, String body, Instant createdAt, Issue.Role role, Issue.Reactions reactions) {
    public Comment(long id, String author, String body, Instant createdAt) {
        this(id, author, body, createdAt, Issue.Role.NONE, Issue.Reactions.NONE);
    }
}
