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
                        applied
                                ? applied(decision.title().equals(meeting.outcomeName(issue)), decision, decided)
                                : state(decision, decided, writes),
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

    private static String applied(boolean isBuiltIn, Decision decision, List<Write> decided) {
        List<Kind> kinds = decided.stream().map(Write::kind).toList();
        String lacking = switch (decision) {
            case DECLINE, DUPLICATE -> kinds.stream().anyMatch(Kind::retires) ? "" : "closing the issue";
            case EXECUTE -> kinds.stream().anyMatch(Kind::executes) ? "" : "executing the plan";
            case NEEDS_INFORMATION -> !isBuiltIn || kinds.contains(Kind.COMMENT) ? "" : "the comment";
            case ACCEPT, ASSIGN, DEFER -> "";
        };
        if (!lacking.isEmpty()) {
            return "applied without " + lacking;
        }
        Write last = decided.getLast();
        return switch (Report.of(last)) {
            case MOVED -> "applied, now " + Report.MOVED.detailOf(last);
            case ALREADY_THERE -> last.kind() == Kind.TRANSFER ? "applied, already there" : "applied";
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

    static String effect(Write write) {
        boolean several = write.kind().hasNames() && write.names().size() > 1;
        String was = write.trace() != Trace.ARRIVED ? " may have been " : several ? " were " : " was ";
        String value = Texts.shorten(Texts.oneLine(write.value()), 80);
        return switch (write.kind()) {
            case LABEL -> (several ? "the labels " : "the label ") + value + was + "added";
            case ASSIGN -> String.join(", ", write.names()) + was + "assigned";
            case UNLABEL -> (several ? "the labels " : "the label ") + value + was + "removed";
            case UNASSIGN -> String.join(", ", write.names()) + was + "unassigned";
            case TYPE, MILESTONE, TITLE, BODY -> Fields.told(write.kind(), write.value(), was);
            case HAND_OFF -> "the plan" + was + "handed to Copilot";
            case TRANSFER -> "the issue" + was + "moved to " + value;
            case REOPEN -> "the issue" + was + "reopened";
            case CLOSE_COMPLETED -> "the issue" + was + "closed as completed";
            case PLAN_COMMENT -> "the plan" + was + "posted";
            case COMMENT -> "a comment" + was + "posted";
            case EXECUTE -> "work" + was + "started on " + value;
            case CLOSE_DUPLICATE ->
                "the issue" + was + "closed as a duplicate" + (value.isEmpty() ? "" : " of " + value);
            case CLOSE_NOT_PLANNED -> "the issue" + was + "closed as not planned";
        };
    }
}
