package app.docket.model;

import app.docket.model.Run.Recovery;
import app.docket.model.Turn.Delivery;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The transitions that the user and message delivery cause. {@link Observation} has those the agent causes. */
public final class RunMachine {
    private RunMachine() {}

    public static Run queued(IssueKey issue, RunOrder order, String tag, Instant now) {
        return new Run(
                issue,
                order,
                tag,
                RunState.QUEUED,
                now,
                Turn.pending(1, Turn.Kind.SCOPE, "", now),
                null,
                List.of(),
                null,
                null,
                false,
                null,
                null,
                null,
                "",
                "",
                Recovery.SAME_SESSION);
    }

    /** A plan that has outlived its session. Its next message is the first of a new one. */
    public static Run detached(IssueKey issue, RunOrder order, String tag, Plan plan, Run.Basis basis, Instant now) {
        RunDraft next = new RunDraft(queued(issue, order, tag, now));
        next.turn = Turn.joined(0, 0, null, true, now);
        next.plan = plan;
        next.basis = basis;
        return next.enter(RunState.PLAN_READY, "", now);
    }

    /** A detached plan that is known to have become a pull request. */
    public static Run executedEarlier(Run detached, PullRef pull, String branch, Instant now) {
        RunDraft next = new RunDraft(detached);
        next.pull = pull;
        next.branch = branch;
        next.recovery = Recovery.NEW_SESSION;
        return next.enter(RunState.PR_SUBMITTED, "", now);
    }

    public static Run withPlan(Run run, @Nullable Plan plan) {
        RunDraft next = new RunDraft(run);
        next.plan = plan;
        return next.build();
    }

    public static Run basedOn(Run run, Run.Basis basis) {
        RunDraft next = new RunDraft(run);
        next.basis = basis;
        return next.build();
    }

    /** Leaves the session, if there is one, so that another agent can take the plan further. */
    public static Run handedOver(Run run, RunOrder order, String newTag, String madeBy, Instant now) {
        require(run.canChangeAgent(), run, "go to another agent");
        RunOrder kept = order.context().isEmpty()
                ? new RunOrder(run.order().context(), order.maxAcu(), order.trustsRepository())
                : order;
        if (run.state() == RunState.PLAN_READY) {
            String maker =
                    run.basis().savedBy().isEmpty() ? madeBy : run.basis().savedBy();
            return detached(
                    run.issue(),
                    kept,
                    newTag,
                    Objects.requireNonNull(run.plan()),
                    run.basis().savedBy(maker),
                    now);
        }
        RunDraft next = new RunDraft(run);
        next.order = kept;
        return next.build();
    }

    public static Run followUp(Run run, String text, Instant now) {
        String words = RunOrder.checkLength(text, "The follow-up");
        if (words.isEmpty()) {
            throw Failure.badInput("Write the follow-up first.");
        }
        require(run.canFollowUp(), run, "take a follow-up");
        RunDraft next = new RunDraft(run);
        if (run.state() == RunState.STOPPED
                && run.awaitsExecute()
                && run.session() != null
                && run.pull() == null
                && run.turn().delivery() == Delivery.PENDING) {
            // The Execute was stopped before it left, so this refines the plan.
            next.branch = null;
        }
        if (next.branch == null && run.hasPlan()) {
            next.previousPlan = run.plan();
        }
        return send(next, Turn.Kind.FOLLOW_UP, words, now);
    }

    public static Run execute(Run run, String branch, Instant now) {
        require(run.canExecute(), run, "be executed");
        RunDraft next = new RunDraft(run);
        next.branch = branch;
        next.previousPlan = null;
        return send(next, Turn.Kind.EXECUTE, "", now);
    }

    /** Executes only the plan that was approved. */
    public static Run execute(Run run, String branch, Plan approved, Instant now) {
        if (run.canExecute() && !approved.isSameWorkAs(run.plan())) {
            throw Failure.badInput("The plan for #" + run.issue().number()
                    + " has changed since it was approved. Read the new plan, then execute it.");
        }
        return execute(run, branch, now);
    }

    /** Takes back an Execute that has not left. One that may have left is looked for, and not sent again. */
    public static Run withdrawExecute(Run run, Instant now) {
        if (!run.awaitsExecute() || run.pull() != null) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        next.withdrawal = "The team took its Execute back before it was sent.";
        if (run.turn().delivery() == Delivery.UNCLEAR) {
            return next.build();
        }
        next.branch = null;
        if (run.turn().asks(Turn.Kind.FOLLOW_UP)) {
            next.turn = run.turn().followUpAlone(run.turn().number() + 1, now);
            return next.build();
        }
        next.stale = false;
        next.turn = Turn.joined(run.turn().number(), Turn.heard(run.conversation()), null, true, now);
        // A saved plan's next Execute is known to start a session, so it needs no Retry to confirm that.
        next.recovery =
                run.session() == null && run.basis().savedBy().isEmpty() ? Recovery.NEW_SESSION : run.recovery();
        return next.enter(RunState.PLAN_READY, "", now);
    }

    public static Run fix(Run run, String findings, Instant now) {
        require(run.canFollowUp() && run.pull() != null, run, "take fixes");
        return send(new RunDraft(run), Turn.Kind.FIX, findings, now);
    }

    public static Run pullRead(Run run, PullStatus status) {
        RunDraft next = new RunDraft(run);
        next.pullStatus = status;
        return next.build();
    }

    private static Run send(RunDraft next, Turn.Kind kind, String text, Instant now) {
        Run before = next.build();
        next.turn = Turn.pending(next.turn.number() + 1, kind, text, now).holding(before.unanswered());
        next.turn.checkLength();
        next.unsettled = before.mayBeLive();
        next.branch = before.isBeingWithdrawn() ? null : next.branch;
        next.withdrawal = "";
        next.stale = next.plan != null;
        if (next.recovery == Recovery.NEW_SESSION) {
            return askForNewSession(next, now);
        } else if (kind == Turn.Kind.EXECUTE
                && next.session != null
                && next.session.cause().isSomebodysChoice()) {
            return next.leaveAlone(next.session.cause(), now);
        }
        next.recovery = Recovery.SAME_SESSION;
        return next.work(now);
    }

    /** A new session costs money, so the user confirms it with Retry. */
    private static Run askForNewSession(RunDraft next, Instant now) {
        next.recovery = Recovery.NEW_SESSION;
        return next.halt("The session has ended. Retry starts a new one that carries the plan and your message.", now);
    }

    public static Run retry(Run run, String newTag, Instant now) {
        if (run.recovery() == Recovery.NEW_SESSION) {
            return retry(run, newTag, run.order().maxAcu(), now);
        }
        require(run.canRetry(), run, "be retried");
        RunDraft next = new RunDraft(run);
        next.recovery = Recovery.SAME_SESSION;
        if (run.recovery() == Recovery.SAME_SESSION && run.turn().isDelivered()) {
            return send(next, Turn.Kind.CONTINUE, "", now);
        }
        return next.work(now);
    }

    /** Retries in a new session with this cap. */
    public static Run retry(Run run, String newTag, @Nullable Integer maxAcu, Instant now) {
        require(run.canRetry(), run, "be retried");
        RunDraft next = new RunDraft(run);
        next.order = run.order().withCap(maxAcu);
        next.recovery = Recovery.SAME_SESSION;
        next.tag = newTag;
        next.session = null;
        next.conversation = List.of();
        next.notes = List.of();
        next.withdrawal = run.isBeingWithdrawn() ? run.withdrawal() : "";
        next.unsettled = false;
        next.stale = run.plan() != null;
        next.turn = Turn.pending(1, run.turn().kind(), run.turn().text(), now)
                .holding(run.turn().held());
        return next.work(now);
    }

    public static Run stop(Run run, Instant now) {
        if (!run.canStop()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        next.unsettled = run.mayBeLive();
        next.recovery = Recovery.NEW_SESSION;
        return run.state() == RunState.STOPPED ? next.build() : next.enter(RunState.STOPPED, "", now);
    }

    /** The session was seen to have stopped, or was never made. */
    public static Run stopConfirmed(Run run) {
        RunDraft next = new RunDraft(run);
        next.unsettled = false;
        next.notice = "";
        if (run.turn().delivery() == Delivery.UNCLEAR) {
            next.turn = run.turn().with(Delivery.PENDING, run.turn().sentAt());
        }
        return next.build();
    }

    /** The session may be going on, so Retry returns to it, and pays for no second one beside it. */
    public static Run stopUnconfirmed(Run run, String why) {
        RunDraft next = new RunDraft(run);
        next.recovery = run.turn().isDelivered() ? Recovery.WATCH_AGAIN : Recovery.SAME_SESSION;
        next.notice = why;
        return next.build();
    }

    public static Run fail(Run run, Failure failure, Instant now) {
        if (!run.state().isActive()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        if (failure.kind() == Failure.Kind.SESSION_ENDED) {
            next = new RunDraft(stopConfirmed(run));
            next.recovery = Recovery.NEW_SESSION;
        } else {
            next.recovery = run.turn().isDelivered() ? Recovery.WATCH_AGAIN : Recovery.SAME_SESSION;
        }
        return next.enter(RunState.FAILED, failure.getMessage(), now);
    }

    public static Run aboutToSend(Run run, List<ChatMessage> conversation) {
        return aboutToSend(run, run.session(), conversation);
    }

    /**
     * Notes what there was before the pending message, and gives it a number that no earlier answer can bear: an agent
     * also counts the replies typed on its own site.
     */
    public static Run aboutToSend(Run run, @Nullable Session session, List<ChatMessage> conversation) {
        RunDraft next = new RunDraft(run);
        Plan output = session == null ? null : session.output();
        next.conversation = conversation;
        if (session != null) {
            next.see(session, conversation);
        }
        next.turn = run.turn()
                .sending(run.turn().numberAfter(conversation, output, run.plan()), Turn.heard(conversation), output);
        return next.build();
    }

    /** Keeps the pending message back, because the session cannot take it or somebody has stopped it. */
    public static Run keptBack(Run run, Session session, Instant now) {
        RunDraft next = new RunDraft(run);
        next.see(session, run.conversation());
        next.turn = run.turn().with(Delivery.PENDING, now);
        next.unsettled = false;
        return next.isSpent() ? askForNewSession(next, now) : next.leaveAlone(session.cause(), now);
    }

    /** Takes back an Execute that was not sent, and follows the session as {@code joined} found it. */
    public static Run withdrawn(Run run, Run joined, String why) {
        RunDraft next = new RunDraft(joined);
        next.withdrawal = why;
        boolean changed = run.plan() != null && !run.plan().isSameWorkAs(joined.plan());
        next.previousPlan = joined.branch() == null && (changed || joined.stale()) ? run.plan() : null;
        return next.build();
    }

    /** Keeps back a follow-up that was written for a session which has moved on, as {@code joined} found it. */
    public static Run overtaken(Run run, Run joined, String why, Instant now) {
        RunDraft next = new RunDraft(joined);
        next.unsettled = joined.mayBeLive();
        next.stale = next.plan != null;
        next.previousPlan = null;
        next.turn = run.turn().followUpAlone(joined.turn().number() + 1, now);
        next.recovery = next.isSpent() ? Recovery.NEW_SESSION : Recovery.SAME_SESSION;
        return next.enter(RunState.FAILED, why, now);
    }

    public static int latestTurn(List<ChatMessage> conversation) {
        return Turn.latestIn(conversation);
    }

    public static Run delivered(Run run, Session session, List<ChatMessage> conversation, Instant now) {
        RunDraft next = new RunDraft(run);
        next.see(session, conversation);
        next.unsettled = true;
        next.withdrawal = "";
        next.turn = run.turn().with(Delivery.DELIVERED, now);
        return run.state().isWorking() ? next.work(now) : next.build();
    }

    public static Run delivery(Run run, Delivery delivery, Instant now) {
        RunDraft next = new RunDraft(run);
        next.turn = run.turn().with(delivery, now);
        return next.build();
    }

    /** Joins a session that was started elsewhere. It counts as nudged already, so that joining sends nothing. */
    public static Run attached(
            Run run,
            Session session,
            List<ChatMessage> said,
            @Nullable String branch,
            @Nullable Plan inChat,
            Instant now) {
        RunDraft next = new RunDraft(run);
        Plan found = session.output() != null ? session.output() : inChat;
        next.see(session, said);
        next.branch = branch;
        next.plan = run.hasPlan() ? run.plan() : found;
        next.stale = next.plan != null;
        next.unsettled = true;
        next.turn = Turn.foundIn(session, said, run, now);
        return next.work(now);
    }

    /** The team has closed the issue, so nothing more is spent on it unless somebody retries this very run. */
    public static Run issueClosed(Run run, Instant now) {
        boolean unstarted = run.state() == RunState.QUEUED;
        return !run.mayBeLive() && (unstarted || run.state() == RunState.FAILED)
                ? new RunDraft(run).enter(RunState.STOPPED, "The meeting closed this issue.", now)
                : run;
    }

    /** Docket has pushed a local agent's work. */
    public static Run pushed(Run run, PullRef pull, String branch, Instant now) {
        RunDraft next = new RunDraft(run);
        next.pull = pull;
        next.branch = branch;
        return run.state() == RunState.READY_TO_PUSH ? next.enter(RunState.PR_SUBMITTED, "", now) : next.build();
    }

    public static Run notice(Run run, String notice) {
        RunDraft next = new RunDraft(run);
        next.notice = notice;
        return next.build();
    }

    public static Run note(Run run, String note) {
        RunDraft next = new RunDraft(run);
        next.note(List.of(note));
        return next.build();
    }

    private static void require(boolean allowed, Run run, String what) {
        if (!allowed) {
            throw Failure.badInput("The run for #" + run.issue().number() + " cannot " + what + " while it is \""
                    + run.state().title() + "\". "
                    + (run.state().isWorking() ? "Wait until the agent has answered." : nextStep(run)));
        }
    }

    private static String nextStep(Run run) {
        return run.permission() != null
                ? "Answer the agent's request first."
                : run.canRetry() ? "Retry it first." : "Send a follow-up instead.";
    }
}
