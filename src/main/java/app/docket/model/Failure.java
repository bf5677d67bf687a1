package app.docket.model;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;

/** A problem that is expected to happen. The message names the cause and the next step, and holds no secret. */
public final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public enum Kind {
        BAD_INPUT,
        BAD_TOKEN,
        NOT_FOUND,
        SSO,
        FORBIDDEN,
        RATE_LIMIT,
        ISSUES_DISABLED,
        ARCHIVED,
        CANNOT_OPEN_PULLS,
        OFFLINE,
        TLS,
        PROXY,
        /** The request may or may not have been carried out: look before sending it again. */
        UNCLEAR,
        REFUSED,
        TOO_LARGE,
        BILLING,
        SESSION_ENDED,
        NEEDS_KEY,
        NEEDS_ORGANISATION,
        /** The service no longer speaks the version of its API that this Docket does. */
        OUTDATED
    }

    private final Kind kind;
    private final Duration retryAfter;

    public Failure(Kind kind, String message) {
        this(kind, message, Duration.ZERO);
    }

    public Failure(Kind kind, String message, Duration retryAfter) {
        super(message);
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    public static Failure badInput(String message) {
        return new Failure(Kind.BAD_INPUT, message);
    }

    /** Any exception as a failure, so that a bug also ends in a message. */
    public static Failure of(Throwable thrown) {
        if (thrown instanceof Failure failure) {
            return failure;
        }
        Failure unexpected =
                new Failure(Kind.REFUSED, "Docket hit an unexpected error: " + Secret.redact(thrown.toString()));
        unexpected.initCause(thrown);
        return unexpected;
    }

    public Kind kind() {
        return kind;
    }

    public Duration retryAfter() {
        return retryAfter;
    }

    /** Whether the same request may work later with nothing changed. */
    public boolean isPassing() {
        return switch (kind) {
            case RATE_LIMIT, OFFLINE, TLS, PROXY, UNCLEAR -> true;
            default -> false;
        };
    }

    @Override
    public String getMessage() {
        return requireNonNullElse(super.getMessage(), kind.name());
    }
}
