package app.docket.applying;

import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.model.Write.Trace;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps a meeting's record true while the team changes its mind: what was sent and no longer stands is revoked. */
public final class Revisions {
    private Revisions() {}

    /** An edit keeps a write's id, so the id alone does not tell. */
    static boolean isSame(Write a, Write b) {
        return a.id().equals(b.id()) && a.ordersSameAs(b);
    }

    /** A meeting that another process left. What was on its way may have arrived. */
    public static Meeting resumed(Meeting saved) {
        return saved.withWrites(saved.writes().stream().map(Revisions::resumed).toList())
                .withRevoked(saved.revoked().stream().map(Revisions::resumed).toList());
    }

    private static Write resumed(Write write) {
        if (!write.isOutstanding() || !write.wasSent()) {
            return write;
        } else if (write.kind() == Kind.EXECUTE) {
            // GitHub cannot tell whether it arrived, and a second one would be paid for.
            return write.with(
                    Status.SKIPPED,
                    "Skipped: Docket closed while this was on its way. Look at the agent's session before executing again",
                    Trace.UNCONFIRMED);
        }
        return write.trace() == Trace.SENDING
                ? write.with(Status.FAILED, "Docket closed while this was on its way.")
                : write;
    }

    /** The meeting after any change by the team. */
    public static Meeting settle(Meeting before, Meeting changed) {
        Meeting after = Originals.keepInStep(before, changed);
        Map<String, Write> earlier = byId(before.writes());
        Map<String, Write> later = byId(after.writes());
        List<Write> replaced = before.writes().stream()
                .filter(old -> !later.containsKey(old.id())
                        && old.status() != Status.SKIPPED
                        && Report.of(old) != Report.REOPENED_SINCE)
                .toList();
        List<Write> writes = after.writes().stream()
                .map(write -> {
                    Write old = earlier.get(write.id());
                    if (old == null) {
                        // The same decision taken again changes nothing.
                        return replaced.stream()
                                .filter(write::ordersSameAs)
                                .findFirst()
                                .map(same -> same.withBasis(write.basis())
                                        .afterCloses(same.basis().earlierCloses()))
                                .orElse(write);
                    }
                    return old.ordersSameAs(write) ? write : edited(write, before);
                })
                .toList();
        return after.withWrites(writes)
                .withRevoked(Stream.concat(before.revoked().stream(), before.writes().stream())
                        .filter(old -> old.wasSent() && writes.stream().noneMatch(write -> isSame(write, old)))
                        .toList());
    }

    /** An edited write starts afresh, unless the edit returns to what was sent. */
    private static Write edited(Write write, Meeting before) {
        return before.revoked().stream()
                .filter(old -> isSame(old, write))
                .findFirst()
                .orElse(write.with(Status.PENDING, "", Trace.UNSENT));
    }

    /** A revoked write leaves the record once it is known not to have arrived, or a write that stands has covered it. */
    static Meeting record(Meeting meeting, Write write, Write outcome) {
        boolean wasRevoked = meeting.revoked().stream().anyMatch(old -> isSame(old, write));
        if (wasRevoked) {
            return meeting.withRevoked(meeting.revoked().stream()
                    .map(old -> isSame(old, write) ? outcome : old)
                    .filter(Write::wasSent)
                    .toList());
        } else if (meeting.writes().stream().noneMatch(now -> isSame(now, write))) {
            return meeting;
        }
        List<Write> covered = meeting.revoked().stream()
                .filter(old -> outcome.status() == Status.DONE && old.status() == Status.DONE && covers(outcome, old))
                .toList();
        return meeting.change(
                        write.id(), _ -> covered.isEmpty() ? outcome : outcome.with(Status.DONE, outcome.report()))
                .withRevoked(meeting.revoked().stream()
                        .filter(old -> !covered.contains(old))
                        .toList());
    }

    /** Whether all that the revoked write did is what the team wants after all, or has been overwritten. */
    private static boolean covers(Write write, Write revoked) {
        if (write.issue() != revoked.issue() || write.kind() != revoked.kind()) {
            return false;
        } else if (write.kind().hasNames()) {
            return Names.missing(revoked.names(), write.names()).isEmpty();
        }
        return write.kind().setsField()
                || write.value().equals(revoked.value())
                || (write.kind().isComment() && write.id().equals(revoked.id()));
    }

    private static Map<String, Write> byId(List<Write> writes) {
        return writes.stream().collect(Collectors.toMap(Write::id, write -> write, (first, _) -> first));
    }
}
