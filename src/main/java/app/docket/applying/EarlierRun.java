package app.docket.applying;

import app.docket.applying.IssueEditor.Event;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells from GitHub alone that a decision was applied by a run that left no record, so that a second run does not
 * overrule whoever has changed the issue since. A decision with anything new in it is no repetition.
 */
final class EarlierRun {
    private final IssueVisit visit;
    private final IssueTracker tracker;
    private final int number;
    private final List<Write> writes;
    private final @Nullable Instant commentedAt;
    private @Nullable List<Event> history;
    private final boolean wasWhole;

    /** Make it before the issue's first request. */
    EarlierRun(IssueVisit visit, IssueTracker tracker, int number, List<Write> writes) {
        this.visit = visit;
        this.tracker = tracker;
        this.number = number;
        this.writes = writes.stream()
                .filter(write -> write.isOutstanding() && !write.kind().executes())
                .toList();
        this.commentedAt = this.writes.stream()
                .filter(write -> write.kind() == Kind.COMMENT)
                .flatMap(write -> visit.postedAt(write).stream())
                .findFirst()
                .orElse(null);
        this.wasWhole = this.writes.stream().allMatch(write -> visit.shows(write) || wasMade(write));
    }

    /** Whether this write had arrived, and somebody has undone it. */
    boolean wasUndone(Write write) {
        if (write.wasSent() || write.kind().isComment() || write.kind().executes() || visit.shows(write)) {
            return false;
        } else if (write.kind().closes() && commentedAt != null) {
            // Where GitHub lists no close, the comment before it has to do as evidence.
            List<Event> closes = about(write, "").stream()
                    .filter(event -> event.kind().closes())
                    .toList();
            return visit.state().closedAs().equals("reopened")
                    && (closes.isEmpty()
                            || closes.stream().anyMatch(close -> !close.at().isBefore(commentedAt)));
        }
        return wasWhole;
    }

    private boolean wasMade(Write write) {
        Stream<String> values = write.kind().hasNames()
                ? visit.remaining(write).stream()
                : Stream.of(write.kind().closes() ? "" : write.value());
        return !write.kind().isComment() && values.allMatch(value -> wasMade(write, value));
    }

    /** Without the comment as evidence, an account that undid its own change may well mean to make it again. */
    private boolean wasMade(Write write, String value) {
        List<Event> events = about(write, value);
        return events.stream()
                        .anyMatch(event -> event.own()
                                && (event.kind() == write.kind()
                                        || (event.kind().closes()
                                                && write.kind().closes()))
                                && event.value().equalsIgnoreCase(value))
                && (commentedAt != null || !events.getLast().own());
    }

    private List<Event> about(Write write, String value) {
        if (history == null) {
            history = tracker.editor().history(number);
        }
        Kind kind = write.kind();
        return history.stream()
                .filter(event -> kind.hasNames()
                        ? event.kind().hasNames()
                                && event.kind().namesPeople() == kind.namesPeople()
                                && event.value().equalsIgnoreCase(value)
                        : kind.closes() ? (event.kind().closes() || event.kind() == Kind.REOPEN) : event.kind() == kind)
                .toList();
    }
}
