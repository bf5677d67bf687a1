package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Turns one issue's writes into requests. All that can be checked is checked before a request is handed out. */
final class Requests {
    private final ApplyPass pass;
    private final IssueTracker tracker;
    private final IssueVisit visit;
    private final int number;

    Requests(ApplyPass pass, IssueVisit visit, int number) {
        this.pass = pass;
        this.tracker = pass.tracker;
        this.visit = visit;
        this.number = number;
    }

    /** The request, which returns its report. Empty when the effect is there already. */
    Optional<Supplier<String>> of(Write write, long originalId) {
        if (write.kind().isComment()) {
            return visit.commentRequest(
                    write,
                    pass.ledger.meeting().revokedFor(number).stream()
                            .anyMatch(old -> old.id().equals(write.id())));
        } else if (!write.kind().closes() && visit.shows(write)) {
            return Optional.empty();
        } else if (write.kind() == Kind.CLOSE_DUPLICATE) {
            return Optional.of(() -> IssueVisit.report(write, tracker.closeAsDuplicate(number, originalId)));
        } else if (write.kind() == Kind.TRANSFER) {
            IssueEditor.Target target = pass.lookups.target(write.value());
            String nodeId = visit.details().details().nodeId();
            return Optional.of(() -> Report.MOVED.with(tracker.editor().transfer(nodeId, target)));
        }
        Runnable request =
                write.kind().setsField() ? field(write) : write.kind().hasNames() ? names(write) : other(write);
        return Optional.of(() -> {
            request.run();
            return IssueVisit.report(write, "");
        });
    }

    private Runnable field(Write write) {
        String objection = new OthersChanges(pass.ledger, number).objection(write, visit.details());
        if (!objection.isEmpty()) {
            throw Failure.badInput(objection);
        }
        IssueEditor editor = tracker.editor();
        if (write.kind() == Kind.MILESTONE) {
            Integer milestone = pass.lookups.milestone(write.value());
            return () -> editor.setMilestone(number, milestone);
        } else if (write.kind() == Kind.TYPE) {
            String type = pass.lookups.type(write.value());
            return () -> editor.setType(number, type);
        }
        return write.kind() == Kind.TITLE
                ? () -> editor.setTitle(number, write.value().strip())
                : () -> editor.setBody(number, write.value());
    }

    private Runnable names(Write write) {
        List<String> names = visit.remaining(write);
        if (write.kind() == Kind.LABEL) {
            List<String> real = pass.labels.checked(write, names);
            return () -> tracker.addLabels(number, real);
        } else if (write.kind() == Kind.UNLABEL) {
            return () -> removeLabels(names);
        }
        return write.kind() == Kind.ASSIGN
                ? () -> tracker.assign(number, names)
                : () -> tracker.editor().unassign(number, names);
    }

    private void removeLabels(List<String> labels) {
        for (int index = 0; index < labels.size(); index++) {
            if (index > 0) {
                pass.pace.await();
            }
            tracker.editor().removeLabel(number, labels.get(index));
        }
    }

    private Runnable other(Write write) {
        return switch (write.kind()) {
            case CLOSE_NOT_PLANNED -> () -> tracker.close(number, false);
            case CLOSE_COMPLETED -> () -> tracker.editor().closeAsCompleted(number);
            case REOPEN -> () -> tracker.editor().reopen(number);
            case HAND_OFF ->
                () -> tracker.editor().assignCopilot(number, pass.repository.defaultBranch(), write.value());
            default -> throw new IllegalArgumentException(write.kind() + " has a request of its own");
        };
    }
}
