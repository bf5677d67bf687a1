package app.docket.applying;

import app.docket.applying.IssueTracker.IssueState;
import app.docket.applying.IssueTracker.Marked;
import app.docket.applying.IssueTracker.Standing;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One look at an issue on GitHub: which writes are there already, and the request for one that is not. */
final class IssueVisit {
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

    /** The issue as it was found, unless it is gone. */
    Optional<Issue> found() {
        return Optional.ofNullable(issue.issue()).filter(_ -> isReadable());
    }

    Issue details() {
        return found().orElseThrow(() ->
                new Failure(Failure.Kind.UNCLEAR, "GitHub's answer did not describe the issue. Try again."));
    }

    IssueState state() {
        return issue;
    }

    /** Whether the write's effect is on the issue. For a close, that is one that nobody else made. */
    boolean shows(Write write) {
        if (!isReadable()) {
            return write.kind() == Kind.TRANSFER
                    && issue.home().equalsIgnoreCase(write.value().strip());
        }
        return switch (write.kind()) {
            case LABEL, ASSIGN, UNLABEL, UNASSIGN -> remaining(write).isEmpty();
            case TYPE, MILESTONE, TITLE, BODY ->
                Fields.same(write.kind(), Fields.of(details(), write.kind()), write.value());
            case COMMENT, PLAN_COMMENT -> comments(write).stream().anyMatch(marked -> says(marked, write));
            case CLOSE_NOT_PLANNED -> isClosedAs("", "not_planned");
            case CLOSE_DUPLICATE -> isClosedAs("", "not_planned", "duplicate");
            case CLOSE_COMPLETED -> isClosedAs("", "completed");
            case REOPEN -> isOpen();
            case HAND_OFF -> issue.assignees().stream().anyMatch(Names::isCopilot);
            case EXECUTE, TRANSFER -> false;
        };
    }

    Optional<Instant> postedAt(Write comment) {
        return found().filter(now -> now.commentCount() > 0).stream()
                .flatMap(_ -> comments(comment).stream())
                .filter(marked -> marked.own() || says(marked, comment))
                .map(marked -> marked.comment().createdAt())
                .findFirst();
    }

    /** How often the issue had been closed before now. Ask it before closing, to tell that close from the earlier ones. */
    int earlierCloses() {
        return wasEverClosed() ? tracker.closes(number).size() : 0;
    }

    /** A write that was sent and never answered, as it turns out. */
    Write verified(Write write) {
        if (shows(write)) {
            return write.with(Status.DONE, write.kind() == Kind.TRANSFER ? moved() : report(write, issue.closedAs()));
        } else if (!isReadable()) {
            return skipped(write);
        } else if (write.kind().closes()
                && wasEverClosed()
                && tracker.closes(number).stream()
                        .skip(write.basis().earlierCloses())
                        .anyMatch(own -> own)) {
            // Closing it again would overrule whoever reopened it.
            return write.with(Status.DONE, Report.REOPENED_SINCE.words());
        }
        return write.with(Status.PENDING, "", Trace.UNSENT);
    }

    private String moved() {
        return Report.MOVED.with(
                issue.home() + (issue.issue() == null ? "" : "#" + issue.issue().number()));
    }

    /** A part of a revoked write may have arrived. */
    Write narrowed(Write revoked) {
        List<String> arrived = arrivesInParts(revoked) && isReadable()
                ? Names.missing(revoked.names(), remaining(revoked))
                : List.of();
        return arrived.isEmpty() ? revoked : revoked.withNames(arrived);
    }

    /** GitHub assigns those whom it can, and takes labels off one at a time. */
    static boolean arrivesInParts(Write write) {
        return (write.kind() == Kind.ASSIGN || write.kind() == Kind.UNLABEL)
                && write.names().size() > 1;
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

    /** The labels or people that are still to be added, or those that are still to go, as the issue spells them. */
    List<String> remaining(Write write) {
        List<String> present = write.kind().namesPeople() ? issue.assignees() : issue.labels();
        return write.kind() == Kind.LABEL || write.kind() == Kind.ASSIGN
                ? Names.missing(write.names(), present)
                : write.names().stream()
                        .flatMap(name -> Names.find(name, present).stream())
                        .distinct()
                        .toList();
    }

    /**
     * Posts the comment, or updates the token's owner's earlier one, and never anybody else's. Empty when it is there.
     *
     * @param mayExist whether an earlier wording of this very write was sent
     */
    Optional<Supplier<String>> commentRequest(Write write, boolean mayExist) {
        String body = CommentMarks.body(write);
        boolean updates = mayExist || write.kind() == Kind.PLAN_COMMENT;
        // Another process may have posted it from the same file.
        List<Marked> posted =
                updates || found().filter(now -> now.commentCount() == 0).isEmpty() ? comments(write) : List.of();
        Marked earlier =
                posted.reversed().stream().filter(Marked::own).findFirst().orElse(null);
        if (updates
                ? earlier != null && says(earlier, write)
                : earlier != null || posted.stream().anyMatch(marked -> says(marked, write))) {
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
            case UNLABEL, UNASSIGN -> "Removed";
            case TYPE, MILESTONE, TITLE, BODY -> "Changed";
            case COMMENT, PLAN_COMMENT -> "Posted";
            case REOPEN -> "Reopened";
            case TRANSFER -> "Moved";
            case HAND_OFF -> "Assigned to Copilot";
            case CLOSE_NOT_PLANNED, CLOSE_COMPLETED -> "Closed";
            case CLOSE_DUPLICATE -> closedAs.equals("not_planned") ? Report.CLOSED_WITHOUT_REASON.words() : "Closed";
            case EXECUTE -> "Started";
        };
    }

    private boolean isClosedAs(String... reasons) {
        return issue.standing() == Standing.CLOSED
                && !issue.closedByOther()
                && List.of(reasons).contains(issue.closedAs());
    }

    private List<Marked> comments(Write write) {
        return tracker.marked(number, CommentMarks.marker(write));
    }

    private static boolean says(Marked marked, Write write) {
        return CommentMarks.says(marked.comment().body(), write);
    }
}
