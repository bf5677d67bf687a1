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

/** One issue's part of a pass. After a failure or an edit its later writes wait, so it is never closed without its comment. */
final class IssuePass {
    private final ApplyPass pass;
    private final MeetingLedger ledger;
    private final IssueTracker tracker;
    private final Executions executions;
    private final int number;
    private @Nullable IssueVisit visit;
    private @Nullable Long originalId;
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
            return Optional.empty();
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            if (current != null) {
                ledger.record(current, current.with(Status.FAILED, failure.getMessage(), current.trace()));
            }
            return Optional.of(failure);
        }
    }

    private IssueVisit visit() {
        if (visit == null) {
            visit = new IssueVisit(tracker, number);
        }
        return visit;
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
                ledger.record(revoked, verified(visit().narrowed(revoked)));
            }
        }
    }

    private Write verified(Write write) {
        return visit().verified(write, ledger.earlierCloses.getOrDefault(write.id(), 0));
    }

    /** Says whether the issue's next write may follow. */
    private boolean apply(Write write) {
        current = write;
        if (!write.problem().isEmpty()) {
            throw Failure.badInput(write.problem());
        } else if (write.wasSent() && write.kind() == Kind.EXECUTE) {
            return visit().isOpen() ? execute(write) : callBack(write);
        }
        Write known = write.wasSent() ? note(write, verified(write)) : write;
        if (!known.isOutstanding()) {
            return true;
        }
        List<Write> revoked = ledger.meeting().revokedFor(number);
        Write earlier = revoked.stream()
                .filter(old -> visit().isReadable() && hasDone(old, known))
                .findFirst()
                .orElse(null);
        if (earlier != null) {
            // It takes this one's place, because a comment is known by the id in its marker.
            note(known, earlier.with(Status.DONE, known.kind().closes() ? "Closed" : "Already there"));
            return true;
        } else if (visit().isOpen() || isClosedAsDecided(revoked)) {
            return request(known, revoked);
        } else if (revoked.stream().anyMatch(old -> old.kind().closes() && visit().shows(old))) {
            throw Failure.badInput(
                    "The issue was closed before that decision was taken back. Reopen it on GitHub, then retry.");
        }
        note(known, visit().skipped(known));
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

    private boolean request(Write write, List<Write> revoked) {
        if (write.kind() == Kind.PLAN_COMMENT && executions.isSuperseded(pass.repository.key(number), write)) {
            throw Failure.badInput(
                    "The plan has changed since this was drafted. Remove it, then tick Post the plan for the new one.");
        }
        long original = original();
        if (write.kind().closes()) {
            ledger.earlierCloses.put(write.id(), visit().earlierCloses());
        }
        return switch (write.kind()) {
            case LABEL, ASSIGN -> add(write);
            case COMMENT, PLAN_COMMENT ->
                visit().commentRequest(
                                write, revoked.stream().anyMatch(old -> old.id().equals(write.id())))
                        .map(request -> send(write, request))
                        .orElseGet(() -> done(write, "Already posted"));
            case CLOSE_DUPLICATE ->
                send(write, () -> IssueVisit.report(write, tracker.closeAsDuplicate(number, original)));
            case CLOSE_NOT_PLANNED ->
                send(write, () -> {
                    tracker.close(number, false);
                    return "Closed";
                });
            case EXECUTE -> execute(write);
        };
    }

    /** Checked before the issue's first request, so that no comment points to an original that is not there. */
    private long original() {
        Write close = ledger.meeting().writesFor(number).stream()
                .filter(write ->
                        write.kind() == Kind.CLOSE_DUPLICATE && write.isOutstanding() && pass.wasConfirmed(write))
                .findFirst()
                .orElse(null);
        if (originalId == null && close != null) {
            Write before = current;
            current = close;
            originalId = Originals.verify(number, pass.confirmed, pass.repository, tracker);
            current = before;
        }
        return originalId == null ? 0 : originalId;
    }

    private boolean add(Write write) {
        List<String> missing = visit().missing(write);
        if (missing.isEmpty()) {
            return done(write, "Already there");
        }
        List<String> names = write.kind() == Kind.LABEL ? pass.labels.checked(write, missing) : missing;
        return send(write, () -> {
            if (write.kind() == Kind.LABEL) {
                tracker.addLabels(number, names);
            } else {
                tracker.assign(number, names);
            }
            return "Added";
        });
    }

    private boolean execute(Write write) {
        IssueKey key = pass.repository.key(number);
        if (!pass.goesOn() || !ledger.claim(write)) {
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
        pass.pace();
        if (pass.goesOn() && ledger.claim(write)) {
            try {
                note(write, write.with(Status.DONE, request.get()));
            } catch (RuntimeException e) {
                current = write.with(Status.FAILED, "", mayHaveArrived(write, e) ? Trace.UNCONFIRMED : Trace.UNSENT);
                throw e;
            }
        }
        return true;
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
                || (failure.kind() == Failure.Kind.REFUSED
                        && write.kind() == Kind.ASSIGN
                        && write.names().size() > 1);
    }
}
