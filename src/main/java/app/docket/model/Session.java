package app.docket.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An agent session as last seen.
 *
 * @param detail what it is doing, or why it cannot go on
 * @param version changes whenever the service changes the session
 * @param permission a local agent's open request
 * @param notes what Docket itself has to say about the session, never the agent's words
 */
public record Session(
        String id,
        String url,
        Activity activity,
        String detail,
        @Nullable Plan output,
        List<String> pullUrls,
        String cost,
        long version,
        @Nullable Permission permission,
        Cause cause,
        List<String> notes) {

    public enum Activity {
        STARTING,
        WORKING,
        WAITING,
        NEEDS_APPROVAL,
        ASLEEP,
        /** Stopped by billing, a limit or an error, and may go on after another message. */
        HALTED,
        ENDED,
        /** The service does not know the session, which also happens just after it is made. */
        MISSING;

        public boolean isSettled() {
            return this != STARTING && this != WORKING && this != MISSING;
        }
    }

    /** Why a session does not go on, where the service says. */
    public enum Cause {
        NONE,
        STOPPED,
        ARCHIVED,
        /** It has spent what it was allowed when it was created. */
        CAPPED,
        /** An error, billing, or a limit of the account. */
        FAULT;

        public boolean isSomebodysChoice() {
            return this == STOPPED || this == ARCHIVED;
        }
    }

    public Session {
        pullUrls = List.copyOf(pullUrls);
        notes = List.copyOf(notes);
    }

    public Session(
            String id,
            String url,
            Activity activity,
            String detail,
            @Nullable Plan output,
            List<String> pullUrls,
            String cost,
            long version,
            @Nullable Permission permission) {
        this(id, url, activity, detail, output, pullUrls, cost, version, permission, Cause.NONE, List.of());
    }

    public static Session of(String id, String url, Activity activity, String detail) {
        return new Session(id, url, activity, detail, null, List.of(), "", 0, null);
    }

    public Session withNotes(List<String> newNotes) {
        return new Session(id, url, activity, detail, output, pullUrls, cost, version, permission, cause, newNotes);
    }

    public Session withCause(Cause newCause) {
        return new Session(id, url, activity, detail, output, pullUrls, cost, version, permission, newCause, notes);
    }
}
