package app.docket.model;

import java.time.Instant;

/**
 * A comment on an issue.
 *
 * @param hidden whether it is known to be hidden on GitHub, as spam or as outdated, say
 */
public record Comment(
        long id,
        String author,
        String body,
        Instant createdAt,
        Issue.Role role,
        Issue.Reactions reactions,
        boolean hidden) {
    public Comment(long id, String author, String body, Instant createdAt) {
        this(id, author, body, createdAt, Issue.Role.NONE, Issue.Reactions.NONE, false);
    }
}
