package app.docket.triage;

import app.docket.agents.Ability;
import app.docket.agents.KeyLogin;
import app.docket.model.ChatMessage;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.Session;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The port to a coding agent. Every method may throw {@link Failure}, and none retries by itself. */
public interface Agent {
    /**
     * A new session.
     *
     * @param tags the first is unique to this session
     * @param branch null while the agent must change nothing
     * @param trustsRepository whether a local agent may load the repository's own hooks and MCP servers
     */
    record Start(
            Repository repository,
            int issue,
            String title,
            String prompt,
            List<String> tags,
            @Nullable Integer maxAcu,
            @Nullable String branch,
            boolean trustsRepository) {
        public Start(
                Repository repository,
                int issue,
                String title,
                String prompt,
                List<String> tags,
                @Nullable Integer maxAcu,
                @Nullable String branch) {
            this(repository, issue, title, prompt, tags, maxAcu, branch, false);
        }
    }

    /** A session found by one of its tags. */
    record Earlier(Session session, List<String> tags) {}

    /** A later message. The branch is null while the agent must change nothing. */
    record Message(String text, @Nullable String branch) {}

    String id();

    String name();

    /** Whether the agent runs on this machine. Docket asks {@link #can} instead. */
    boolean isLocal();

    default Set<Ability> abilities() {
        return isLocal() ? Ability.OF_A_PROCESS : Ability.OF_A_SERVICE;
    }

    default boolean can(Ability ability) {
        return abilities().contains(ability);
    }

    /** Empty when the agent has a login of its own, and takes no key from Docket. */
    default Optional<KeyLogin> login() {
        return Optional.empty();
    }

    /** Fails with {@code NEEDS_KEY}, {@code NEEDS_ORGANISATION} or another cause when no session could start. */
    void checkReady();

    /** Fails when the agent is known to have no access to the repository, so that no session is paid for in vain. */
    default void checkReach(Repository repository) {}

    Session start(Start start);

    /** The sessions with this tag, newest first. */
    List<Earlier> findByTag(String tag);

    Earlier find(String sessionId);

    void send(String sessionId, Message message);

    /** The sessions as they are now. Some may be left for a later call. */
    List<Session> poll(List<String> sessionIds);

    List<ChatMessage> conversation(String sessionId);

    /** Asks the session to stop, and says whether it is known to have stopped. */
    boolean stop(String sessionId);

    /** Like {@link #stop}, for a session that a message may be about to wake: being asleep does not count as stopped. */
    default boolean stopWaking(String sessionId) {
        return stop(sessionId);
    }

    /** Has an idle session give up its place until its next message, and says whether it did. */
    default boolean putToSleep(String sessionId) {
        return false;
    }

    /** Releases what is held on this machine for a run that was discarded. */
    default void forget(IssueKey issue) {}
}
