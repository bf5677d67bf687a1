package app.docket.model;

import app.docket.model.Run.Recovery;
import app.docket.model.Turn.Delivery;
import java.time.Instant;
import java.util.List;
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

    public static Run followUp(Run run, String text, Instant now) {
        String words = RunOrder.checkLength(text, "The follow-up");
        if (words.isEmpty()) {
            throw Failure.badInput("Write the follow-up first.");
        }
        require(run.canFollowUp(), run, "take a follow-up");
        RunDraft next = new RunDraft(run);
        if (run.branch() == null && run.hasPlan()) {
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
        next.turn = Turn.pending(next.turn.number() + 1, kind, text, now);
        next.stale = next.plan != null;
        if (next.recovery == Recovery.NEW_SESSION) {
            // A new session costs money, so the user confirms it with Retry.
            return next.enter(
                    RunState.FAILED,
                    "The session has ended. Retry starts a new one that carries the plan and your message.",
                    now);
        }
        next.recovery = Recovery.SAME_SESSION;
        return next.work(now);
    }

    public static Run retry(Run run, String newTag, Instant now) {
        require(run.canRetry(), run, "be retried");
        RunDraft next = new RunDraft(run);
        next.recovery = Recovery.SAME_SESSION;
        if (run.recovery() == Recovery.NEW_SESSION) {
            next.tag = newTag;
            next.session = null;
            next.conversation = List.of();
            next.stale = run.plan() != null;
            next.turn = Turn.pending(1, run.turn().kind(), run.turn().text(), now);
        } else if (run.recovery() == Recovery.SAME_SESSION && run.turn().isDelivered()) {
            return send(next, Turn.Kind.CONTINUE, "", now);
        }
        return next.work(now);
    }

    public static Run stop(Run run, Instant now) {
        if (!run.state().isActive()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        next.recovery = Recovery.NEW_SESSION;
        return next.enter(RunState.STOPPED, "", now);
    }

    public static Run fail(Run run, Failure failure, Instant now) {
        if (!run.state().isActive()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        if (failure.kind() == Failure.Kind.SESSION_ENDED) {
            next.recovery = Recovery.NEW_SESSION;
        } else {
            next.recovery = run.turn().isDelivered() ? Recovery.WATCH_AGAIN : Recovery.SAME_SESSION;
        }
        return next.enter(RunState.FAILED, failure.getMessage(), now);
    }

    /** Notes what was said before the pending message, and numbers it after any that a teammate sent. */
    public static Run aboutToSend(Run run, List<ChatMessage> conversation) {
        RunDraft next = new RunDraft(run);
        int heard = (int) conversation.stream().filter(ChatMessage::fromAgent).count();
        int number = Math.max(run.turn().number(), latestTurn(conversation) + 1);
        next.conversation = conversation;
        next.turn = run.turn()
                .sending(
                        number,
                        heard,
                        run.session() == null ? null : run.session().output());
        return next.build();
    }

    public static int latestTurn(List<ChatMessage> conversation) {
        return conversation.stream().mapToInt(ChatMessage::turn).max().orElse(0);
    }

    public static Run delivered(Run run, Session session, List<ChatMessage> conversation, Instant now) {
        RunDraft next = new RunDraft(run);
        next.session = session;
        next.conversation = conversation;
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
        int number = Math.max(1, latestTurn(said));
        int heard = latestTurn(said) == 0
                ? 0
                : (int) said.stream()
                        .takeWhile(message -> message.turn() != number)
                        .filter(ChatMessage::fromAgent)
                        .count();
        next.session = session;
        next.conversation = said;
        next.branch = branch;
        next.plan = session.output() != null ? session.output() : inChat;
        next.stale = next.plan != null;
        next.turn = new Turn(number, Turn.Kind.CONTINUE, "", true, Delivery.DELIVERED, now, heard, null, false);
        return next.work(now);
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
