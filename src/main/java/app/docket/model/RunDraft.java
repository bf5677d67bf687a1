package app.docket.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A changeable copy of a run, so that a transition names only what it changes. */
final class RunDraft {
    private final Run from;
    private RunState state;
    private Instant since;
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

    RunDraft(Run run) {
        from = run;
        state = run.state();
        since = run.since();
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
                from.order(),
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
                recovery);
    }
}
