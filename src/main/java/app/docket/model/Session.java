package app.docket.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An agent session as last seen.
 *
 * @param detail what it is doing, or why it cannot go on
 * @param version changes whenever the service changes the session
 * @param permission a local agent's open request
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
        @Nullable Permission permission) {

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

    public Session {
        pullUrls = List.copyOf(pullUrls);
    }

    public static Session of(String id, String url, Activity activity, String detail) {
        return new Session(id, url, activity, detail, null, List.of(), "", 0, null);
    }
}
