package app.docket.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A changeable copy of a run, so that a transition names only what it changes. */
final class RunDraft {
    private static final int MAX_NOTES = 50;

    private final Run from;
    private RunState state;
    private Instant since;
    RunOrder order;
    String tag;
    Turn turn;

    @Nullable
    Session session;

    List<ChatMessage> conversation;

    @Nullable
    Plan plan;

    @Nullable
    Plan previousPlan;

    boolean stale;

    @Nullable
    String branch;

    @Nullable
    PullRef pull;

    @Nullable
    PullStatus pullStatus;

    String message;
    String notice;
    Run.Recovery recovery;
    boolean unsettled;
    List<String> notes;
    String withdrawal;
    Run.Basis basis;

    RunDraft(Run run) {
        from = run;
        state = run.state();
        since = run.since();
        order = run.order();
        tag = run.tag();
        turn = run.turn();
        session = run.session();
        conversation = run.conversation();
        plan = run.plan();
        previousPlan = run.previousPlan();
        stale = run.stale();
        branch = run.branch();
        pull = run.pull();
        pullStatus = run.pullStatus();
        message = run.message();
        notice = run.notice();
        recovery = run.recovery();
        unsettled = run.unsettled();
        notes = run.notes();
        withdrawal = run.withdrawal();
        basis = run.basis();
    }

    void see(Session seen, List<ChatMessage> said) {
        session = seen;
        conversation = said;
        note(seen.notes());
    }

    void note(List<String> more) {
        List<String> all =
                Stream.concat(notes.stream(), more.stream()).distinct().toList();
        // A session repeats all its notes at each look, so dropping the oldest would shuffle them.
        notes = all.subList(0, Math.min(all.size(), MAX_NOTES));
    }

    /** Whether only a new session can go on. */
    boolean isSpent() {
        return (session != null && session.activity() == Session.Activity.ENDED) || build().hasSpentItsCap();
    }

    /** Fails because the session cannot go on, and names Docket's own cap when that is why. */
    Run halt(String otherwise, Instant now) {
        return enter(
                RunState.FAILED,
                build().hasSpentItsCap()
                        ? "The session stopped at its usage limit. Docket gave it a spend cap of "
                                + Texts.count(requireNonNull(order.maxAcu()), "ACU")
                                + ", which cannot be raised. Retry starts a new session, with a cap of its own, that carries the plan."
                        : otherwise,
                now);
    }

    /** Somebody stopped or archived the session, so it takes a Retry to wake it. */
    Run leaveAlone(Session.Cause cause, Instant now) {
        recovery = isSpent() ? Run.Recovery.NEW_SESSION : Run.Recovery.SAME_SESSION;
        return enter(
                RunState.STOPPED,
                "The session was " + (cause == Session.Cause.ARCHIVED ? "archived" : "stopped")
                        + ", so Docket leaves it alone. "
                        + (isSpent() ? "Retry starts a new one" : "Retry wakes it")
                        + (build().awaitsExecute() ? " and executes the plan." : "."),
                now);
    }

    Run enter(RunState newState, String newMessage, Instant now) {
        if (newState != state) {
            state = newState;
            since = now;
        }
        message = newMessage;
        notice = "";
        return build();
    }

    /** Enters the state in which the agent has the turn. */
    Run work(Instant now) {
        if (session == null) {
            return enter(RunState.QUEUED, "", now);
        }
        return enter(branch == null ? RunState.SCOPING : RunState.EXECUTING, "", now);
    }

    Run build() {
        return new Run(
                from.issue(),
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
                unsettled,
                notes,
                withdrawal,
                basis);
    }
}
