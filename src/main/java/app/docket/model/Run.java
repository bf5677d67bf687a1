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
 * @param unsettled whether the session was given work, and has not been seen to finish or stop since
 * @param notes Docket's own warnings about this session, oldest first
 * @param withdrawal why the latest Execute was taken back, by the team or after a look at the session, or empty
 * @param basis what the plan was made from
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
        Recovery recovery,
        boolean unsettled,
        List<String> notes,
        String withdrawal,
        Basis basis) {

    public static final String RECONNECTING = "Reconnecting";

    /** What Retry has to do. */
    public enum Recovery {
        /** Send the undelivered message, or ask the agent to go on. */
        SAME_SESSION,
        /** Only contact was lost: look at the session again. */
        WATCH_AGAIN,
        NEW_SESSION
    }

    /** What became of the latest Execute. */
    public enum Execution {
        NOT_ASKED,
        PENDING,
        DELIVERED,
        /** It was not seen to arrive, and is not being sent. {@link #refusal} says why. */
        REFUSED
    }

    /**
     * What an agent had before it when it made a plan.
     *
     * @param issueUpdatedAt null when that is not known
     * @param commit the head of the default branch, or empty when that is not known
     * @param candidates the issues that it was shown as possible originals
     * @param savedBy the name of the agent that made a plan which outlived its session, else empty
     * @param leftOut what was taken out of the advice when the plan was saved
     */
    public record Basis(
            @Nullable Instant issueUpdatedAt,
            String commit,
            List<Integer> candidates,
            String savedBy,
            List<String> leftOut) {
        public static final Basis UNKNOWN = new Basis(null, "", List.of(), "");

        public Basis {
            candidates = List.copyOf(candidates);
            leftOut = List.copyOf(leftOut);
        }

        public Basis(@Nullable Instant issueUpdatedAt, String commit, List<Integer> candidates, String savedBy) {
            this(issueUpdatedAt, commit, candidates, savedBy, List.of());
        }

        /** For a session that is followed again, and has the agent's own words. */
        public Basis live() {
            return new Basis(issueUpdatedAt, commit, candidates, "");
        }

        public Basis savedBy(String agent) {
            return new Basis(issueUpdatedAt, commit, candidates, agent, leftOut);
        }
    }

    public Run {
        conversation = List.copyOf(conversation);
        notes = List.copyOf(notes);
    }

    public Run(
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
        this(
                issue,
                order,
                tag,
                state,
                since,
                turn,
                session,
                conversation,
                plan,
                previousPlan,
                stale,
                branch,
                pull,
                pullStatus,
                message,
                notice,
                recovery,
                false,
                List.of(),
                "",
                Basis.UNKNOWN);
    }

    public boolean hasPlan() {
        return plan != null && plan.hasContent();
    }

    public Confidence confidence() {
        return plan == null ? Confidence.UNKNOWN : plan.confidence();
    }

    public boolean canExecute() {
        return state == RunState.PLAN_READY
                && !stale
                && plan != null
                && plan.describesWork()
                && plan.phase() != Plan.Phase.NEEDS_INPUT;
    }

    /** Whether it holds a plan and no session, so that a follow-up or Execute starts a new one. */
    public boolean isDetached() {
        return state == RunState.PLAN_READY && session == null;
    }

    /** Whether it holds a plan that no agent is working on, or has begun to execute. */
    public boolean canChangeAgent() {
        return hasPlan()
                && pull == null
                && !mayBeLive()
                && (state == RunState.PLAN_READY || (session == null && canRetry()));
    }

    /** Whether the agent has had its say on the issue, and nothing was executed. */
    public boolean awaitsDecision() {
        return (state == RunState.PLAN_READY || state == RunState.NEEDS_INPUT)
                && branch == null
                && !stale
                && permission() == null;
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

    /** Whether a session may be spending, whatever the state: a run also fails when only contact was lost. */
    public boolean mayBeLive() {
        return unsettled || turn.delivery() == Turn.Delivery.UNCLEAR || (state.isActive() && session != null);
    }

    public boolean canStop() {
        return state.isActive() || mayBeLive();
    }

    /** Like {@link #canStop}, but not while Docket is seeing a stop through. */
    public boolean needsStopping() {
        return canStop() && !(state == RunState.STOPPED && recovery == Recovery.NEW_SESSION);
    }

    /** Whether it failed at the cap that Docket set, which only a new session can get past. */
    public boolean isCapped() {
        return state == RunState.FAILED && hasSpentItsCap();
    }

    /** Whether retrying all failures includes this one. Not at its cap, which it would spend again, nor if somebody stopped it. */
    public boolean canRetryInBulk() {
        return state == RunState.FAILED
                && !isCapped()
                && (session == null || !session.cause().isSomebodysChoice());
    }

    boolean hasSpentItsCap() {
        return session != null && session.cause() == Session.Cause.CAPPED && order.maxAcu() != null;
    }

    /** Whether a follow-up, a fix or an Execute has yet to reach the agent. One that the user stopped is revoked. */
    public boolean holdsInstruction() {
        return state != RunState.STOPPED
                && !turn.isDelivered()
                && !turn.nudge()
                && (turn.asks(Turn.Kind.FOLLOW_UP) || turn.asks(Turn.Kind.FIX) || turn.asks(Turn.Kind.EXECUTE));
    }

    /** The follow-ups that have yet to reach the agent, or empty. */
    public String undeliveredWords() {
        return holdsInstruction() ? turn.textOf(Turn.Kind.FOLLOW_UP) : "";
    }

    /** What a failed run was asked for and never did, which the next message must not erase. */
    List<Turn.Instruction> unanswered() {
        if (state != RunState.FAILED || !(holdsInstruction() || recovery == Recovery.NEW_SESSION)) {
            return List.of();
        }
        return turn.instructions().stream()
                .filter(each -> each.kind() == Turn.Kind.EXECUTE
                        ? awaitsExecute() && !isBeingWithdrawn()
                        : !each.text().isEmpty())
                .distinct()
                .toList();
    }

    /** Whether the pending message is, or holds, the order to execute. */
    public boolean awaitsExecute() {
        return turn.asks(Turn.Kind.EXECUTE) && !turn.isDelivered() && !turn.nudge();
    }

    /** Whether Execute was taken back while it may have been on its way, so that it must not be sent again. */
    public boolean isBeingWithdrawn() {
        return awaitsExecute() && !withdrawal.isEmpty();
    }

    public Execution execution() {
        if (awaitsExecute()) {
            return state.isWorking() ? Execution.PENDING : Execution.REFUSED;
        } else if (!withdrawal.isEmpty()) {
            return Execution.REFUSED;
        }
        return branch == null ? Execution.NOT_ASKED : Execution.DELIVERED;
    }

    /** Why the latest Execute was not delivered, or empty. */
    public String refusal() {
        if (execution() != Execution.REFUSED) {
            return "";
        } else if (!awaitsExecute()) {
            return withdrawal;
        }
        return message.isEmpty() ? "The run was stopped before Execute was seen to arrive." : message;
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
            return turn.nudge()
                    ? "Asking once more for the result"
                    : switch (turn.kind()) {
                        case EXECUTE -> "Asking the agent to execute the plan";
                        case FIX -> "Sending the findings";
                        case SCOPE, CONTINUE -> "Asking the agent to go on";
                        case FOLLOW_UP -> "Sending your message";
                    };
        } else if (session.activity().isSettled()) {
            return "Waiting for the agent to pick up the message";
        } else if (!session.detail().isEmpty()) {
            return session.detail();
        }
        return branch == null ? "Studying the issue and the code" : "Working on " + branch;
    }
}
