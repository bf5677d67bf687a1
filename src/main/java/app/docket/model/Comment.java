package app.docket.model;

import java.time.Instant;

/** A comment on an issue. */
public record Comment(long id, String author, String body, Instant createdAt) {}
