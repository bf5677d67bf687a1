package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.model.Turn;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A meeting's Executes. A run delivers one in the background, so its outcome can come long after Apply has ended. */
public final class Executions {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Runner runner;

    /** The port to the runs. */
    public interface Runner {
        Optional<Run> find(IssueKey issue);

        /** Refuses any plan other than the approved one, when one is named. */
        void execute(IssueKey issue, String branch, @Nullable Plan approved);

        void retry(IssueKey issue);

        void withdrawExecute(IssueKey issue);

        void awaitDelivery(IssueKey issue, Duration longest);
    }

    public Executions(Runner runner) {
        this.runner = runner;
    }

    /** Brings the record of this issue's Execute up to date, and calls back one that no longer stands. */
    public void follow(MeetingLedger ledger, int number) {
        IssueKey key = new IssueKey(ledger.meeting().repo(), number);
        ledger.learn(meeting -> {
            Meeting known = meeting;
            for (Write write :
                    withRun(Stream.concat(meeting.writesFor(number).stream(), meeting.revokedFor(number).stream()))) {
                known = Revisions.record(known, write, progress(key, write));
            }
            return known;
        });
        // A follow-up that joins a waiting Execute would have the agent execute a plan that nobody has read.
        boolean isRevised =
                !withRun(ledger.meeting().writesFor(number).stream()).isEmpty()
                        && runner.find(key)
                                .filter(run -> run.turn().asks(Turn.Kind.FOLLOW_UP))
                                .isPresent();
        if (isRevised || !withRun(ledger.meeting().revokedFor(number).stream()).isEmpty()) {
            withdraw(key);
        }
    }

    /** Hands the Execute to the issue's run, and returns it with what is known so far. */
    Write start(IssueKey key, Write write) {
        Run run = runOf(key);
        Plan approved = write.approval().plan();
        if (write.wasSent() && isOnItsBranch(write, run)) {
            // A new session costs money, so only the run's own Retry starts one.
            if (run.awaitsExecute() && run.state() == RunState.FAILED && run.recovery() != Run.Recovery.NEW_SESSION) {
                runner.retry(key);
            }
        } else if (run.branch() == null) {
            runner.execute(key, write.value(), approved);
        } else if (run.canRetry()) {
            throw new Failure(Failure.Kind.SESSION_ENDED, toRetry(run.message()));
        } else if (run.awaitsExecute()) {
            throw Failure.badInput("An earlier Execute may still be on its way. Retry in a minute.");
        } else if (isOnItsBranch(write, run) && (approved == null || approved.isSameWorkAs(run.plan()))) {
            return write.with(Status.DONE, Report.ALREADY_STARTED.words(), Trace.UNSENT);
        } else {
            return overtaken(write, run);
        }
        return progress(key, write);
    }

    /** What {@link #start} would come to without sending anything. Empty when it would hand the Execute over. */
    Optional<Write> rehearse(IssueKey key, Write write) {
        Run run = runOf(key);
        if (isSuperseded(key, write)) {
            throw Failure.badInput("The plan has changed since it was approved, so this will not run.");
        } else if (run.branch() == null) {
            return Optional.empty();
        }
        return Optional.of(
                isOnItsBranch(write, run)
                        ? write.with(Status.DONE, Report.ALREADY_STARTED.words(), Trace.UNSENT)
                        : overtaken(write, run));
    }

    private Run runOf(IssueKey key) {
        return runner.find(key)
                .orElseThrow(() -> Failure.badInput("The approved plan was discarded. Scope the issue again."));
    }

    /** Whether a follow-up has replaced the plan that this write was made from. */
    boolean isSuperseded(IssueKey key, Write write) {
        Plan chosen = write.approval().plan();
        return chosen != null
                && runner.find(key)
                        .filter(run -> run.branch() == null && run.hasPlan() && !chosen.isSameWorkAs(run.plan()))
                        .isPresent();
    }

    void await(IssueKey key) {
        if (runner.find(key).filter(Run::awaitsExecute).isPresent()) {
            runner.awaitDelivery(key, PATIENCE);
        }
    }

    void withdraw(IssueKey key) {
        if (runner.find(key)
                .filter(run -> run.awaitsExecute() && !run.isBeingWithdrawn())
                .isPresent()) {
            runner.withdrawExecute(key);
        }
    }

    private Write progress(IssueKey key, Write write) {
        Run run = runner.find(key).orElse(null);
        if (run == null || run.execution() == Run.Execution.NOT_ASKED) {
            return write.with(Status.FAILED, "The run was discarded before Execute was seen to arrive.", Trace.UNSENT);
        } else if (run.awaitsExecute()) {
            Trace trace = run.turn().delivery() == Turn.Delivery.UNCLEAR ? Trace.UNCONFIRMED : Trace.QUEUED;
            if (run.state() == RunState.STOPPED && (trace == Trace.UNCONFIRMED || write.trace() == Trace.UNCONFIRMED)) {
                // Nobody looks at a stopped session again.
                return write.with(Status.SKIPPED, "Skipped: the run was stopped", Trace.UNCONFIRMED);
            }
            return run.execution() == Run.Execution.PENDING
                    ? write.with(Status.PENDING, "Waiting for the agent", trace)
                    : write.with(
                            Status.FAILED,
                            run.recovery() == Run.Recovery.NEW_SESSION ? toRetry(run.refusal()) : run.refusal(),
                            trace);
        } else if (run.execution() == Run.Execution.DELIVERED && isOnItsBranch(write, run)) {
            return write.with(Status.DONE, "Started");
        }
        return run.branch() == null ? write.with(Status.FAILED, run.refusal(), Trace.UNSENT) : overtaken(write, run);
    }

    /** The run has the name as git takes it, and the write as it was typed. */
    private static boolean isOnItsBranch(Write write, Run run) {
        String typed = Texts.unwrap(write.value());
        return run.branch() != null && (typed.equals(run.branch()) || typed.equals("refs/heads/" + run.branch()));
    }

    private static Write overtaken(Write write, Run run) {
        return write.with(
                Status.SKIPPED,
                "Skipped: it was already executed outside this meeting, on " + run.branch(),
                Trace.UNSENT);
    }

    private static String toRetry(String why) {
        return ("Open the issue to retry its run. " + why).strip();
    }

    private static List<Write> withRun(Stream<Write> writes) {
        return writes.filter(write -> write.kind() == Write.Kind.EXECUTE
                        && write.isOutstanding()
                        && (write.trace() == Trace.QUEUED || write.trace() == Trace.UNCONFIRMED))
                .toList();
    }
}
