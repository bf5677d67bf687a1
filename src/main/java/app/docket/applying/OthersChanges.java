package app.docket.applying;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells what somebody else did to an issue from what this meeting sent to it. */
public final class OthersChanges {
    private final MeetingLedger ledger;
    private final List<Write> sent;

    OthersChanges(MeetingLedger ledger, int issue) {
        Meeting meeting = ledger.meeting();
        this.ledger = ledger;
        sent = Stream.concat(meeting.writesFor(issue).stream(), meeting.revokedFor(issue).stream())
                .filter(Write::wasSent)
                .toList();
    }

    /** Whether Apply held this write back, because it would replace what somebody else has set. */
    public static boolean holdBack(Write write) {
        return write.status() == Write.Status.FAILED && Report.of(write) == Report.CHANGED_BY_ANOTHER;
    }

    /** A write that was held back, allowed to replace the value that the cache has by now. */
    public static Write overwriting(Write write, ConnectedRepo cached) {
        return cached.issue(write.issue())
                .filter(_ -> holdBack(write))
                .map(issue -> write.replacing(Fields.of(issue, write.kind())).with(Write.Status.PENDING, ""))
                .orElse(write);
    }

    /** Why the write has to wait for a person, or empty. */
    String objection(Write write, Issue now) {
        String seen = write.basis().replaces();
        String found = Fields.of(now, write.kind());
        return seen == null || Fields.same(write.kind(), seen, found) || isOurs(write.kind(), found)
                ? ""
                : Report.CHANGED_BY_ANOTHER.with(
                        Fields.told(write.kind(), found, " was ") + ". Overwrite it, or remove this change.");
    }

    /** A phrase for each difference. */
    List<String> between(Issue loaded, Issue now) {
        List<String> found = new ArrayList<>();
        for (Kind kind : List.of(Kind.TITLE, Kind.BODY, Kind.TYPE, Kind.MILESTONE)) {
            String value = Fields.of(now, kind);
            if (!Fields.same(kind, Fields.of(loaded, kind), value) && !isOurs(kind, value)) {
                found.add(Fields.told(kind, value, " was "));
            }
        }
        found.addAll(names(Kind.LABEL, Names.missing(now.labelNames(), loaded.labelNames())));
        found.addAll(names(Kind.UNLABEL, Names.missing(loaded.labelNames(), now.labelNames())));
        found.addAll(names(Kind.ASSIGN, Names.missing(now.assignees(), loaded.assignees())));
        found.addAll(names(Kind.UNASSIGN, Names.missing(loaded.assignees(), now.assignees())));
        long comments = now.commentCount()
                - loaded.commentCount()
                - sent.stream()
                        .filter(write -> write.kind().isComment() && !ledger.isCached(write))
                        .count();
        if (comments > 0) {
            found.add(Texts.count(comments, "comment") + (comments == 1 ? " was" : " were") + " added");
        }
        return found;
    }

    private boolean isOurs(Kind kind, String value) {
        return sent.stream().anyMatch(write -> write.kind() == kind && Fields.same(kind, write.value(), value));
    }

    private List<String> names(Kind kind, List<String> changed) {
        // A hand-off also makes the person who asked for it an assignee.
        boolean handedOff = kind == Kind.ASSIGN && sent.stream().anyMatch(write -> write.kind() == Kind.HAND_OFF);
        List<String> others = Names.missing(
                changed,
                sent.stream()
                        .filter(write -> write.kind() == kind)
                        .flatMap(write -> write.names().stream())
                        .toList());
        return others.isEmpty() || handedOff
                ? List.of()
                : List.of(Outcomes.effect(
                        Write.pending(0, kind, "").withNames(others).with(Write.Status.DONE, "")));
    }
}
