package app.docket.applying;

import app.docket.applying.IssueTracker.IssueState;
import app.docket.applying.IssueTracker.Marked;
import app.docket.applying.IssueTracker.Standing;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One look at an issue on GitHub: which writes are there already, and the request for one that is not. */
final class IssueVisit {
    private static final String PLAN_MARKER = "<!-- docket:plan -->";

    private final IssueTracker tracker;
    private final int number;
    private final IssueState issue;

    IssueVisit(IssueTracker tracker, int number) {
        this.tracker = tracker;
        this.number = number;
        this.issue = tracker.state(number);
    }

    boolean isOpen() {
        return issue.standing() == Standing.OPEN;
    }

    /** Whether what was sent to the issue can still be seen. */
    boolean isReadable() {
        return isOpen() || issue.standing() == Standing.CLOSED;
    }

    /** Whether the write's effect is on the issue. For a close, that is one that nobody else made. */
    boolean shows(Write write) {
        return switch (write.kind()) {
            case LABEL, ASSIGN -> missing(write).isEmpty();
            case COMMENT, PLAN_COMMENT -> comments(write).stream().anyMatch(marked -> says(marked, write));
            case CLOSE_NOT_PLANNED -> isClosedAs("", "not_planned");
            case CLOSE_DUPLICATE -> isClosedAs("", "not_planned", "duplicate");
            case EXECUTE -> false;
        };
    }

    /** How often the issue had been closed before now. Ask it before closing, to tell that close from the earlier ones. */
    int earlierCloses() {
        return wasEverClosed() ? tracker.closes(number).size() : 0;
    }

    /** A write that was sent and never answered, as it turns out. */
    Write verified(Write write, int earlierCloses) {
        if (!isReadable()) {
            return skipped(write);
        } else if (shows(write)) {
            return write.with(Status.DONE, report(write, issue.closedAs()));
        } else if (write.kind().closes()
                && wasEverClosed()
                && tracker.closes(number).stream().skip(earlierCloses).anyMatch(own -> own)) {
            // Closing it again would overrule whoever reopened it.
            return write.with(Status.DONE, Outcomes.REOPENED_SINCE);
        }
        return write.with(Status.PENDING, "", Trace.UNSENT);
    }

    /** GitHub assigns those whom it can, so a part of a revoked write may have arrived. */
    Write narrowed(Write revoked) {
        List<String> assigned = revoked.kind() == Kind.ASSIGN && isReadable()
                ? Names.missing(revoked.names(), missing(revoked))
                : List.of();
        return assigned.isEmpty() ? revoked : revoked.withNames(assigned);
    }

    private boolean wasEverClosed() {
        return !isOpen() || issue.closedAs().equals("reopened");
    }

    Write skipped(Write write) {
        return write.with(
                Status.SKIPPED,
                "Skipped: the issue was "
                        + switch (issue.standing()) {
                            case TRANSFERRED -> "moved to another repository";
                            case DELETED -> "deleted";
                            case OPEN, CLOSED -> "closed meanwhile";
                        });
    }

    /** The labels or people that the issue lacks. */
    List<String> missing(Write write) {
        return Names.missing(write.names(), write.kind() == Kind.LABEL ? issue.labels() : issue.assignees());
    }

    /**
     * Posts the comment, or updates the token's owner's earlier one, and never anybody else's. Empty when it is there.
     *
     * @param mayExist whether an earlier wording of this very write was sent
     */
    Optional<Supplier<String>> commentRequest(Write write, boolean mayExist) {
        String body = marker(write) + "\n" + write.value().strip();
        Marked earlier = mayExist || write.kind() == Kind.PLAN_COMMENT
                ? comments(write).reversed().stream()
                        .filter(Marked::own)
                        .findFirst()
                        .orElse(null)
                : null;
        if (earlier != null && says(earlier, write)) {
            return Optional.empty();
        }
        return Optional.of(() -> {
            if (earlier == null) {
                tracker.comment(number, body);
                return "Posted";
            }
            tracker.updateComment(earlier.comment().id(), body);
            return "Updated the earlier comment";
        });
    }

    static String report(Write write, String closedAs) {
        return switch (write.kind()) {
            case LABEL, ASSIGN -> "Added";
            case COMMENT, PLAN_COMMENT -> "Posted";
            case CLOSE_NOT_PLANNED -> "Closed";
            case CLOSE_DUPLICATE -> closedAs.equals("not_planned") ? Outcomes.CLOSED_WITHOUT_REASON : "Closed";
            case EXECUTE -> "Started";
        };
    }

    private boolean isClosedAs(String... reasons) {
        return issue.standing() == Standing.CLOSED
                && !issue.closedByOther()
                && List.of(reasons).contains(issue.closedAs());
    }

    private List<Marked> comments(Write write) {
        return tracker.marked(number, marker(write));
    }

    private static boolean says(Marked marked, Write write) {
        return marked.comment()
                .body()
                .substring(marker(write).length())
                .strip()
                .equals(write.value().replace("\r\n", "\n").strip());
    }

    private static String marker(Write write) {
        return write.kind() == Kind.PLAN_COMMENT ? PLAN_MARKER : "<!-- docket:" + write.id() + " -->";
    }
}
