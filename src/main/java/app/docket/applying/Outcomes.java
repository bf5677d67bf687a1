package app.docket.applying;

import static java.util.stream.Collectors.joining;

import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.List;
import java.util.stream.Stream;

/** Says what came of an issue's decision, for the review and the minutes. "Applied" means that all of it was seen. */
public final class Outcomes {
    static final String CLOSED_WITHOUT_REASON = "Closed as not planned: the server refused “duplicate”";
    static final String REOPENED_SINCE = "Closed, and reopened since";

    private Outcomes() {}

    /** Empty when there was nothing to do, and nothing was done. */
    public static String of(Meeting meeting, int issue) {
        List<Write> writes = meeting.writesFor(issue);
        List<Write> decided = writes.stream()
                .filter(write -> write.kind() != Kind.PLAN_COMMENT)
                .toList();
        Decision decision = meeting.decisions().getOrDefault(issue, Decision.DEFER);
        boolean applied = !decided.isEmpty() && writes.stream().allMatch(write -> write.status() == Status.DONE);
        String revoked = revoked(meeting, issue);
        return Stream.of(
                        applied ? applied(decision, decided) : state(decision, decided, writes),
                        applied ? "" : effects(writes),
                        revoked.isEmpty() ? "" : "taken back too late: " + revoked)
                .filter(part -> !part.isEmpty())
                .reduce((first, next) -> first.replaceFirst("\\.$", "") + "; " + next)
                .orElse("");
    }

    /** What the issue's revoked writes did or may have done, such as "the issue was closed as not planned". */
    public static String revoked(Meeting meeting, int issue) {
        return effects(meeting.revokedFor(issue));
    }

    private static String applied(Decision decision, List<Write> decided) {
        Kind essential = switch (decision) {
            case DECLINE -> Kind.CLOSE_NOT_PLANNED;
            case DUPLICATE -> Kind.CLOSE_DUPLICATE;
            case NEEDS_INFORMATION -> Kind.COMMENT;
            case EXECUTE, ACCEPT, ASSIGN, DEFER -> decided.getFirst().kind();
        };
        if (decided.stream().noneMatch(write -> write.kind() == essential)) {
            return "applied without " + (essential.closes() ? "closing the issue" : "the comment");
        }
        return switch (decided.getLast().report()) {
            case CLOSED_WITHOUT_REASON -> "applied, but closed as not planned";
            case REOPENED_SINCE -> "applied, but reopened since";
            default -> "applied";
        };
    }

    private static String state(Decision decision, List<Write> decided, List<Write> writes) {
        List<Write> open =
                writes.stream().filter(write -> write.status() != Status.DONE).toList();
        if (decided.isEmpty() && open.isEmpty()) {
            return decision == Decision.DEFER ? "" : "nothing written" + (writes.isEmpty() ? "" : " for it");
        }
        Write telling = open.stream()
                .filter(write -> write.status() == Status.FAILED)
                .findFirst()
                .orElse(open.getFirst());
        return switch (telling.status()) {
            case FAILED -> "failed: " + telling.report();
            case SKIPPED, DONE -> telling.report();
            case PENDING -> "not applied yet";
        };
    }

    private static String effects(List<Write> writes) {
        return writes.stream()
                .filter(write -> write.wasSent() && write.trace() != Trace.QUEUED)
                .map(Outcomes::effect)
                .distinct()
                .collect(joining(", and "));
    }

    private static String effect(Write write) {
        boolean several = (write.kind() == Kind.LABEL || write.kind() == Kind.ASSIGN)
                && write.names().size() > 1;
        String was = write.trace() != Trace.ARRIVED ? " may have been " : several ? " were " : " was ";
        String value = Texts.shorten(Texts.oneLine(write.value()), 80);
        return switch (write.kind()) {
            case LABEL -> (several ? "the labels " : "the label ") + value + was + "added";
            case ASSIGN -> String.join(", ", write.names()) + was + "assigned";
            case PLAN_COMMENT -> "the plan" + was + "posted";
            case COMMENT -> "a comment" + was + "posted";
            case EXECUTE -> "work" + was + "started on " + value;
            case CLOSE_DUPLICATE ->
                "the issue" + was + "closed as a duplicate" + (value.isEmpty() ? "" : " of " + value);
            case CLOSE_NOT_PLANNED -> "the issue" + was + "closed as not planned";
        };
    }
}
