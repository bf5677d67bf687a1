package app.docket.model;

import app.docket.model.Plan.Phase;
import app.docket.model.Run.Recovery;
import app.docket.model.Session.Activity;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One look at a session, and the state it puts the run in.
 *
 * @param conversation read after the session, so that it holds the last message of a settled turn
 * @param chatOutput the object in the agent's last message, if there is one
 * @param local whether Docket pushes the work, so that finishing needs no pull request
 */
public record Observation(
        Session session,
        List<ChatMessage> conversation,
        @Nullable Plan chatOutput,
        RepoRef repo,
        boolean local,
        Instant now) {
    /** A settled status can be left over from the turn before for this long. */
    public static final Duration PICK_UP_TIME = Duration.ofSeconds(90);

    private static final Duration WAKE_TIME = Duration.ofSeconds(10);

    public Run applyTo(Run run) {
        if (!run.needsPolling()) {
            return run;
        }
        RunDraft next = new RunDraft(run);
        next.notice = "";
        if (session.activity() == Activity.MISSING) {
            next.recovery = Recovery.WATCH_AGAIN;
            return isPast(run, PICK_UP_TIME) ? next.enter(RunState.FAILED, session.detail(), now) : run;
        }
        next.session = session;
        next.conversation = conversation;
        if (session.activity() == Activity.WORKING || !replies(run).isEmpty()) {
            next.turn = run.turn().worked();
        }
        Plan fresh = freshOutput(run, next.turn);
        if (fresh != null) {
            next.plan = run.plan() != null && (run.branch() != null || !fresh.hasContent())
                    ? fresh.over(run.plan())
                    : fresh;
            next.stale = false;
        }
        if (!session.activity().isSettled()) {
            return next.work(now);
        }
        if (session.activity() == Activity.NEEDS_APPROVAL) {
            return next.enter(RunState.NEEDS_INPUT, session.detail(), now);
        }
        boolean cannotGoOn = session.activity() == Activity.ENDED || session.activity() == Activity.HALTED;
        if (fresh == null && !next.turn.sawWork() && !local && !isPast(run, cannotGoOn ? WAKE_TIME : PICK_UP_TIME)) {
            return next.build();
        }
        next.recovery = session.activity() == Activity.ENDED ? Recovery.NEW_SESSION : Recovery.SAME_SESSION;
        return settle(run, next, fresh, cannotGoOn);
    }

    private Run settle(Run run, RunDraft next, @Nullable Plan fresh, boolean cannotGoOn) {
        Phase phase = fresh == null ? Phase.UNKNOWN : fresh.phase();
        String lastWords = replies(run).isEmpty() ? "" : replies(run).getLast().text();
        if (local && cannotGoOn) {
            return next.enter(RunState.FAILED, session.detail(), now);
        }
        if (run.branch() != null && !local) {
            next.pull = findPull(run, fresh, lastWords);
        }
        if (fresh != null && phase == Phase.FAILED) {
            String reason = lastWords.isBlank() ? fresh.summary() : lastWords;
            return next.enter(RunState.FAILED, ("The agent gave up. " + reason).strip(), now);
        }
        if (fresh != null && phase == Phase.NEEDS_INPUT && !cannotGoOn) {
            return next.enter(
                    RunState.NEEDS_INPUT,
                    lastWords.isBlank() ? String.join("\n\n", fresh.openQuestions()) : lastWords,
                    now);
        }
        RunState done = finishedState(run, next, fresh, cannotGoOn);
        if (done != null) {
            next.stale = false;
            return next.enter(done, "", now);
        }
        if (cannotGoOn) {
            return next.enter(RunState.FAILED, session.detail(), now);
        }
        if (run.branch() != null && phase == Phase.COMPLETED) {
            return next.enter(
                    RunState.FAILED,
                    "The agent finished without a pull request in " + repo.fullName()
                            + ". Read its last message, then send a follow-up or retry.",
                    now);
        }
        if (!run.turn().nudge()) {
            next.turn = run.turn().nudged(now);
            return next.work(now);
        }
        return next.enter(
                RunState.NEEDS_INPUT,
                lastWords.isBlank() ? "The agent stopped without an answer. Tell it how to go on." : lastWords,
                now);
    }

    private @Nullable RunState finishedState(Run run, RunDraft next, @Nullable Plan fresh, boolean cannotGoOn) {
        if (run.branch() == null) {
            boolean planned = fresh != null
                    && fresh.hasContent()
                    && fresh.phase() != Phase.SCOPING
                    && fresh.phase() != Phase.NEEDS_INPUT;
            return planned ? RunState.PLAN_READY : null;
        }
        if (local) {
            return RunState.READY_TO_PUSH;
        }
        // A pull request from an earlier turn does not show that this turn's work was done.
        boolean finished = run.pull() == null
                || (cannotGoOn
                        ? fresh != null && fresh.phase() == Phase.COMPLETED
                        : next.turn.sawWork() || fresh != null);
        return next.pull != null && finished ? RunState.PR_SUBMITTED : null;
    }

    private @Nullable Plan freshOutput(Run run, Turn turn) {
        Plan output = session.output();
        boolean answered = session.activity().isSettled() && turn.sawWork();
        boolean current = output != null
                && (output.turn() != null
                        ? output.turn() >= turn.number()
                        : turn.number() == 1 || (answered && !output.equals(turn.outputBefore())));
        boolean inChat = chatOutput != null
                && answered
                && !replies(run).isEmpty()
                && (chatOutput.turn() == null || chatOutput.turn() >= turn.number());
        // Notes written mid-turn lose to a final answer in the chat.
        if (output != null
                && current
                && !(inChat && (output.phase() == Phase.SCOPING || output.phase() == Phase.EXECUTING))) {
            return output;
        }
        return inChat ? chatOutput : null;
    }

    private @Nullable PullRef findPull(Run run, @Nullable Plan fresh, String lastWords) {
        List<PullRef> listed = PullRef.findIn(String.join(" ", session.pullUrls()), repo);
        List<PullRef> reported = PullRef.findIn(fresh == null ? "" : fresh.prUrl(), repo);
        if (!listed.isEmpty()) {
            return reported.stream().filter(listed::contains).findFirst().orElse(listed.getLast());
        } else if (!reported.isEmpty()) {
            return reported.getFirst();
        }
        // A question or a failure may well mention somebody else's pull request.
        boolean isFinal = fresh == null || (fresh.phase() != Phase.NEEDS_INPUT && fresh.phase() != Phase.FAILED);
        List<PullRef> mentioned = PullRef.findIn(lastWords, repo);
        return run.pull() == null && isFinal && !mentioned.isEmpty() ? mentioned.getFirst() : run.pull();
    }

    private List<ChatMessage> replies(Run run) {
        return conversation.stream()
                .filter(ChatMessage::fromAgent)
                .skip(run.turn().heardBefore())
                .toList();
    }

    private boolean isPast(Run run, Duration wait) {
        return !now.isBefore(run.turn().sentAt().plus(wait));
    }
}
