package app.docket.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One agent session on one issue. {@link RunMachine} and {@link Observation} make every change.
 *
 * @param tag unique to the session, so that a create whose answer was lost can be found
 * @param since when the state was entered
 * @param previousPlan the plan before the latest follow-up
 * @param stale whether the plan predates Docket's latest message
 * @param branch set once Execute was asked for
 * @param message the agent's question, or why the run failed
 * @param notice a passing condition, such as "Reconnecting"
 */
public record Run(
        IssueKey issue,
        RunOrder order,
        String tag,
        RunState state,
        Instant since,
        Turn turn,
        @Nullable Session session,
        List<ChatMessage> conversation,
        @Nullable Plan plan,
        @Nullable Plan previousPlan,
        boolean stale,
        @Nullable String branch,
        @Nullable PullRef pull,
        @Nullable PullStatus pullStatus,
        String message,
        String notice,
        Recovery recovery) {

    public static final String RECONNECTING = "Reconnecting";

    /** What Retry has to do. */
    public enum Recovery {
        /** Send the undelivered message, or ask the agent to go on. */
        SAME_SESSION,
        /** Only contact was lost: look at the session again. */
        WATCH_AGAIN,
        NEW_SESSION
    }

    public Run {
        conversation = List.copyOf(conversation);
    }

    public boolean hasPlan() {
        return plan != null && plan.hasContent();
    }

    public Confidence confidence() {
        return plan == null ? Confidence.UNKNOWN : plan.confidence();
    }

    public boolean canExecute() {
        return state == RunState.PLAN_READY && !stale && hasPlan();
    }

    public boolean canFollowUp() {
        return !state.isWorking() && permission() == null && (session != null || hasPlan());
    }

    /** What a local agent is waiting to be allowed. */
    public @Nullable Permission permission() {
        return state == RunState.NEEDS_INPUT && session != null ? session.permission() : null;
    }

    /** The pull request as last read, unless the agent has worked on it since. */
    public @Nullable PullStatus currentPullStatus() {
        return state == RunState.PR_SUBMITTED
                        && pullStatus != null
                        && !pullStatus.readAt().isBefore(since)
                ? pullStatus
                : null;
    }

    public boolean canRetry() {
        return state == RunState.FAILED || state == RunState.STOPPED;
    }

    /** Whether a new run may take its place. A pull request or unpushed work would be lost. */
    public boolean canStartOver() {
        return !state.isActive() && pull == null && state != RunState.READY_TO_PUSH;
    }

    public boolean awaitsDelivery() {
        return state.isWorking() && !turn.isDelivered();
    }

    /** A run that needs input is polled too, because the answer can be given on the agent's own site. */
    public boolean needsPolling() {
        return state.isActive() && turn.isDelivered() && session != null;
    }

    public boolean isReconnecting() {
        return notice.startsWith(RECONNECTING);
    }

    /** The agent's own estimate for the current turn, when it has given one. */
    public @Nullable Integer progress() {
        return state.isWorking() && plan != null && !stale ? plan.progressPct() : null;
    }

    /** What the run is doing, in a sentence. */
    public String doing() {
        if (!notice.isEmpty() || !state.isWorking()) {
            return notice;
        } else if (session == null) {
            return "Starting a session";
        } else if (!turn.isDelivered()) {
            return turn.nudge() ? "Asking once more for the result" : "Sending your message";
        } else if (session.activity().isSettled()) {
            return "Waiting for the agent to pick up the message";
        } else if (!session.detail().isEmpty()) {
            return session.detail();
        }
        return branch == null ? "Studying the issue and the code" : "Working on " + branch;
    }
}
