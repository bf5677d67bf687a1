package app.docket.sessions;

import app.docket.model.ChatMessage;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunState;
import app.docket.model.Session;
import app.docket.model.Session.Activity;
import app.docket.model.Session.Cause;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides, just before a message is sent, whether it is still what the team meant. Docket does not poll a settled run,
 * and meanwhile a teammate can execute its plan, change it or stop its session.
 *
 * @param run with its message pending, and the session as it knew it
 * @param joined the run as it would be if it dropped that message and followed the session as it is now
 */
public record PreSendCheck(Run run, Run joined, Instant now) {
    /** The run as it is to be instead, or empty if the message may go. */
    public Optional<Run> objection() {
        Session known = Objects.requireNonNull(run.session());
        Session session = Objects.requireNonNull(joined.session());
        boolean executes = run.awaitsExecute();
        if (joined.branch() != null && (executes || run.branch() == null)) {
            return Optional.of(alreadyExecuted());
        } else if (executes && (!known.pullUrls().containsAll(session.pullUrls()) || wasFinishedOnItsSite(session))) {
            return Optional.of(refuse("The session has already opened a pull request: "
                    + session.pullUrls().getLast() + "."));
        } else if (executes && hasMovedOn(known, session)) {
            return Optional.of(refuse(
                    joined.state().isWorking()
                            ? "Somebody else has set the session to work since the plan was approved."
                            : Objects.requireNonNull(run.plan()).isSameWorkAs(joined.plan())
                                    ? "Somebody has written in the session since the plan was approved."
                                    : "The plan has changed since it was approved."));
        }
        boolean inPerson = !executes && run.holdsInstruction();
        // A person who writes to the session, or retries a run that is known to be stopped, asks for it to be woken.
        boolean newlyPutAside = session.cause().isSomebodysChoice() && session.cause() != known.cause();
        boolean spent = session.activity() == Activity.ENDED
                || (session.cause() == Cause.CAPPED && run.order().maxAcu() != null);
        return spent || (newlyPutAside && !inPerson)
                ? Optional.of(RunMachine.keptBack(run, session, now))
                : Optional.empty();
    }

    /** Like {@link #objection}, when {@code joined} follows somebody else's session for the same issue. */
    public Optional<Run> objectionFromAnotherSession() {
        if (joined.canRetry() || (joined.branch() == null && run.branch() != null)) {
            return Optional.empty();
        }
        return Optional.of(RunMachine.note(
                joined.branch() == null ? refuse("Another session has taken this one's place.") : alreadyExecuted(),
                "Somebody else had already gone on with this issue in another session, which Docket now follows."));
    }

    private Run alreadyExecuted() {
        return refuse("This plan was already executed, on branch " + joined.branch() + ".");
    }

    /** Somebody told it to go ahead in words of their own, which name no branch. */
    private boolean wasFinishedOnItsSite(Session session) {
        return !session.pullUrls().isEmpty()
                && session.output() != null
                && session.output().phase() == Plan.Phase.COMPLETED
                && joined.conversation().stream().anyMatch(message -> !message.fromAgent() && message.turn() == 0);
    }

    private boolean hasMovedOn(Session known, Session session) {
        boolean untouched = session.activity().isSettled()
                && session.activity() != Activity.NEEDS_APPROVAL
                && Objects.equals(session.output(), known.output())
                && fromPeople(joined.conversation()) <= fromPeople(run.conversation());
        // A plan that was reported again after their words has taken them into account.
        boolean unanswered = fromPeople(joined.conversation()) > fromPeople(run.conversation())
                && Objects.equals(session.output(), known.output());
        return unanswered
                || (!untouched
                        && !(joined.state() == RunState.PLAN_READY
                                && Objects.requireNonNull(run.plan()).isSameWorkAs(joined.plan())));
    }

    private static long fromPeople(List<ChatMessage> conversation) {
        return conversation.stream().filter(message -> !message.fromAgent()).count();
    }

    private Run refuse(String why) {
        if (!run.undeliveredWords().isEmpty()) {
            return RunMachine.overtaken(
                    run,
                    joined,
                    why + " Your follow-up was not sent. Retry sends it"
                            + (joined.branch() == null ? ", without Execute." : " as a change to that work."),
                    now);
        } else if (run.execution() != Run.Execution.PENDING) {
            return joined;
        }
        return RunMachine.withdrawn(
                run,
                joined,
                why + " Your Execute was not sent."
                        + (joined.branch() == null
                                ? " Read the plan as it is now before you execute it."
                                : " Docket follows that execution."));
    }
}
