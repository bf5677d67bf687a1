package app.docket.model;

/** Whether pull requests can be opened, and why not. */
public record Access(Level level, String reason) {
    public static final Access VERIFIED = new Access(Level.VERIFIED, "The token can open pull requests.");

    public enum Level {
        VERIFIED,
        UNVERIFIED,
        READ_ONLY
    }

    public static Access readOnly(String reason) {
        return new Access(Level.READ_ONLY, reason);
    }

    public static Access unverified(String reason) {
        return new Access(Level.UNVERIFIED, reason);
    }

    public boolean isReadOnly() {
        return level == Level.READ_ONLY;
    }
}
