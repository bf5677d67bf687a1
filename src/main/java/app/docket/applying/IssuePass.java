package app.docket.applying;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One issue's part of a pass. After a failure or an edit its later writes wait, so it is never closed without its comment. */
final class IssuePass {
    private static final Logger LOG = LoggerFactory.getLogger(IssuePass.class);

    private final ApplyPass pass;
    private final MeetingLedger ledger;
    private final IssueTracker tracker;
    private final Executions executions;
    private final int number;
    private @Nullable IssueVisit visit;
    private @Nullable Long originalId;
    private @Nullable EarlierRun earlierRun;
    private boolean hasSent;
    /** The write that a failure is charged to, as last recorded. */
    private @Nullable Write current;

    IssuePass(ApplyPass pass, int number) {
        this.pass = pass;
        this.ledger = pass.ledger;
        this.tracker = pass.tracker;
        this.executions = pass.executions;
        this.number = number;
    }

    /** Returns what ended it early, if anything did. */
    Optional<Failure> run() {
        try {
            verifyRevoked();
            for (Write write = next(); write != null && pass.goesOn(); write = next()) {
                if (!apply(write)) {
                    break;
                }
            }
            showResult();
            return Optional.empty();
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            if (current != null) {
                ledger.record(current, current.with(Status.FAILED, failure.getMessage(), current.trace()));
            }
            if (!failure.isPassing()) {
                showResult();
            }
            return Optional.of(failure);
        }
    }

    /** Hands the issue to the cache as it is now. If that look fails, the writes are on record all the same. */
    private void showResult() {
        if (visit != null && !pass.isRehearsal() && pass.loaded(number).isPresent()) {
            try {
                pass.cache.learn(number, hasSent ? tracker.state(number) : visit.state());
                ledger.markCached(number);
            } catch (Failure unread) {
                LOG.debug("#{} was not read again after Apply: {}", number, unread.kind());
            }
        }
    }

    private IssueVisit visit() {
        if (visit == null) {
            visit = new IssueVisit(tracker, number);
            visit.found()
                    .ifPresent(now -> pass.loaded(number)
                            .ifPresent(loaded ->
                                    ledger.flag(number, new OthersChanges(ledger, number).between(loaded, now))));
        }
        return visit;
    }

    private EarlierRun earlierRun() {
        if (earlierRun == null) {
            earlierRun =
                    new EarlierRun(visit(), tracker, number, ledger.meeting().writesFor(number));
        }
        return earlierRun;
    }

    private @Nullable Write next() {
        return ledger.meeting().writesFor(number).stream()
                .filter(Write::isOutstanding)
                .findFirst()
                .filter(pass::wasConfirmed)
                .orElse(null);
    }

    private void verifyRevoked() {
        for (Write revoked : ledger.meeting().unverified()) {
            if (revoked.issue() == number && pass.goesOn()) {
                Write waiting = next();
                current = waiting == null ? revoked : waiting;
                ledger.record(revoked, visit().verified(visit().narrowed(revoked)));
            }
        }
    }

    /** Says whether the issue's next write may follow. */
    private boolean apply(Write write) {
        current = write;
        if (!write.problem().isEmpty()) {
            throw Failure.badInput(write.problem());
        } else if (write.wasSent() && write.kind() == Kind.EXECUTE) {
            if (pass.isRehearsal()) {
                return plan(write);
            }
            return visit().isOpen() ? execute(write) : callBack(write);
        }
        Write known = write.wasSent() ? note(write, visit().verified(write)) : write;
        if (!known.isOutstanding()) {
            return true;
        }
        List<Write> revoked = ledger.meeting().revokedFor(number);
        Write earlier =
                revoked.stream().filter(old -> hasDone(old, known)).findFirst().orElse(null);
        if (earlier != null) {
            // It takes this one's place, because a comment is known by the id in its marker.
            note(known, earlier.with(Status.DONE, known.kind().closes() ? "Closed" : Report.ALREADY_THERE.words()));
            return true;
        } else if (pass.mayRepeat() && visit().isOpen() && earlierRun().wasUndone(known)) {
            note(
                    known,
                    known.with(Status.SKIPPED, "Skipped: it was applied before, and somebody has changed that since"));
            return true;
        } else if (pass.mayRepeat() && !visit().isOpen() && visit().shows(known)) {
            return done(known, Report.found(known).words());
        } else if (visit().isOpen()
                || (pass.editsClosedIssues() && visit().isReadable())
                || isClosedAsDecided(revoked)) {
            return request(known);
        } else if (revoked.stream().anyMatch(old -> old.kind().closes() && visit().shows(old))) {
            throw Failure.badInput(
                    "The issue was closed before that decision was taken back. Reopen it on GitHub, then retry.");
        }
        boolean movedAsDecided = pass.mayRepeat()
                && ledger.meeting().writesFor(number).stream()
                        .anyMatch(other -> other.kind() == Kind.TRANSFER && visit().shows(other));
        note(
                known,
                movedAsDecided
                        ? known.with(Status.SKIPPED, "Skipped: the issue has been transferred as decided")
                        : visit().skipped(known));
        return true;
    }

    /** The decision's own close is no reason to hold back the rest of it. */
    private boolean isClosedAsDecided(List<Write> revoked) {
        return ledger.meeting().writesFor(number).stream()
                .filter(write -> write.kind().closes())
                .anyMatch(close -> (close.wasSent() && visit().shows(close))
                        || revoked.stream().anyMatch(old -> hasDone(old, close)));
    }

    /** The issue is gone, and its run still holds the Execute of an earlier pass. */
    private boolean callBack(Write execute) {
        executions.withdraw(pass.repository.key(number));
        executions.follow(ledger, number);
        return ledger.meeting().outstanding().stream()
                .noneMatch(now -> Revisions.isSame(now, execute) && now.wasSent());
    }

    /** The team has returned to something that it had taken back too late. */
    private boolean hasDone(Write revoked, Write write) {
        return revoked.kind() == write.kind() && revoked.value().equals(write.value()) && visit().shows(revoked);
    }

    private boolean request(Write write) {
        if (write.kind() != Kind.EXECUTE && executions.isSuperseded(pass.repository.key(number), write)) {
            throw Failure.badInput(
                    write.kind() == Kind.PLAN_COMMENT
                            ? "The plan has changed since this was drafted. Remove it, then tick Post the plan for the new one."
                            : "The plan has changed since it was approved. Read it, and hand it over again.");
        }
        refuseContradiction(write);
        long original = checkFate();
        if (write.kind() == Kind.EXECUTE) {
            return execute(write);
        }
        Write ready = write.kind().closes() ? write.afterCloses(visit().earlierCloses()) : write;
        return new Requests(pass, visit(), number)
                .of(ready, original)
                .map(request -> send(ready, request))
                .orElseGet(() -> done(write, Report.found(write).words()));
    }

    /** Staging resolves these, but an edit in the review can bring one back. */
    private void refuseContradiction(Write write) {
        ledger.meeting().writesFor(number).stream()
                .filter(other -> write.kind() == Kind.LABEL && other.kind() == Kind.UNLABEL && other.isOutstanding())
                .flatMap(other -> other.names().stream())
                .filter(name -> Names.find(name, write.names()).isPresent())
                .findFirst()
                .ifPresent(name -> {
                    throw Failure.badInput("“" + name + "” is both added and removed. Take it off one of the two.");
                });
    }

    /**
     * Checked before the issue's first request, so that no comment announces what cannot follow. Returns the id of a
     * duplicate's original, else zero.
     */
    private long checkFate() {
        Write fate = ledger.meeting().writesFor(number).stream()
                .filter(write -> write.kind().isFate() && write.isOutstanding() && pass.wasConfirmed(write))
                .findFirst()
                .orElse(null);
        if (originalId == null && fate != null) {
            Write before = current;
            current = fate;
            if (!fate.problem().isEmpty()) {
                throw Failure.badInput(fate.problem());
            } else if (fate.kind() == Kind.TRANSFER) {
                pass.lookups.target(fate.value());
            } else if (fate.kind() == Kind.HAND_OFF && !visit().shows(fate)) {
                pass.lookups.requireCopilot();
            }
            originalId = fate.kind() == Kind.CLOSE_DUPLICATE
                    ? Originals.verify(number, pass.confirmed, pass.repository, tracker)
                    : 0;
            current = before;
        }
        return originalId == null ? 0 : originalId;
    }

    private boolean execute(Write write) {
        IssueKey key = pass.repository.key(number);
        if (pass.isRehearsal()) {
            return executions
                    .rehearse(key, write)
                    .map(known -> !note(write, known).isOutstanding())
                    .orElseGet(() -> plan(write));
        } else if (!pass.goesOn() || !pass.claim(write)) {
            return true;
        }
        note(write, executions.start(key, write));
        current = null;
        executions.follow(ledger, number);
        executions.await(key);
        executions.follow(ledger, number);
        return ledger.meeting().outstanding().stream().noneMatch(now -> Revisions.isSame(now, write));
    }

    private boolean send(Write write, Supplier<String> request) {
        if (pass.isRehearsal()) {
            return plan(write);
        }
        pass.pace.await();
        if (pass.goesOn() && pass.claim(write)) {
            try {
                hasSent = true;
                note(write, write.with(Status.DONE, request.get()));
            } catch (RuntimeException e) {
                current = write.with(Status.FAILED, "", mayHaveArrived(write, e) ? Trace.UNCONFIRMED : Trace.UNSENT);
                throw e;
            }
        }
        return true;
    }

    /** In a rehearsal, a write counts as sent as soon as nothing stands in its way. */
    private boolean plan(Write write) {
        pass.claim(write);
        return done(write, "");
    }

    private boolean done(Write write, String report) {
        note(write, write.with(Status.DONE, report, Trace.UNSENT));
        return true;
    }

    private Write note(Write write, Write outcome) {
        current = outcome;
        ledger.record(write, outcome);
        return outcome;
    }

    /** A refusal is certain, except that GitHub may have taken some of several names. */
    private static boolean mayHaveArrived(Write write, RuntimeException thrown) {
        return !(thrown instanceof Failure failure)
                || failure.kind() == Failure.Kind.UNCLEAR
                || failure.kind() == Failure.Kind.TOO_LARGE
                || (IssueVisit.arrivesInParts(write)
                        && (write.kind() == Kind.UNLABEL || failure.kind() == Failure.Kind.REFUSED));
    }
}
