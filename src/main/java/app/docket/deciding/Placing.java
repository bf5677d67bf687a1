package app.docket.deciding;

import app.docket.applying.Names;
import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Puts writes among those that an issue has. A name or a field that was set by hand wins over an outcome's. Of closing,
 * transferring and executing, the latest wins.
 */
public final class Placing {
    private Placing() {}

    static Meeting outcome(Meeting meeting, int issue, Decision decision, Meeting.Verdict verdict, List<Write> writes) {
        List<Write> staged = writes;
        for (Write hand : meeting.writesFor(issue)) {
            if (hand.basis().byHand() && (hand.kind().hasNames() || hand.kind().setsField())) {
                staged = staged.stream().flatMap(write -> yielding(write, hand)).toList();
            }
        }
        boolean hasFate = staged.stream().anyMatch(write -> write.kind().isFate());
        return each(meeting, issue, write -> hasFate && write.kind().isFate() ? Stream.of() : Stream.of(write))
                .decide(issue, decision, verdict, staged);
    }

    static Meeting byHand(Meeting meeting, int issue, List<Write> writes) {
        Meeting result = meeting;
        for (Write write : writes) {
            result = byHand(result, issue, write.addedByHand());
        }
        return result;
    }

    private static Meeting byHand(Meeting meeting, int issue, Write added) {
        Meeting cleared = each(
                meeting,
                issue,
                old -> old.isOutstanding() || old.kind().isFate() ? yielding(old, added) : Stream.of(old));
        Write sibling = cleared.writesFor(issue).stream()
                .filter(old -> old.kind() == added.kind()
                        && old.kind().hasNames()
                        && old.basis().byHand()
                        && old.isOutstanding()
                        && !old.wasSent())
                .findFirst()
                .orElse(null);
        if (sibling == null) {
            return with(cleared, List.of(added));
        }
        return cleared.change(sibling.id(), old -> {
            Write joined = old.withNames(ChangeSets.join(old.names(), added.names()));
            for (String label : added.approval().newLabels()) {
                joined = joined.creating(label);
            }
            return joined;
        });
    }

    public static Meeting with(Meeting meeting, List<Write> more) {
        return meeting.withWrites(
                Stream.concat(meeting.writes().stream(), more.stream()).toList());
    }

    static Optional<Meeting> inPlaceOfExecute(Meeting meeting, Write way) {
        return meeting.writesFor(way.issue()).stream()
                .filter(old -> old.kind().executes())
                .findFirst()
                .map(old -> meeting.change(old.id(), _ -> way.withBasis(old.basis())));
    }

    /** What is left of a write beside one that wins over it. */
    private static Stream<Write> yielding(Write write, Write winner) {
        Kind kind = write.kind();
        if (kind.hasNames()
                && winner.kind().hasNames()
                && kind.namesPeople() == winner.kind().namesPeople()) {
            return without(write, winner.names());
        }
        boolean isReplaced = kind.isFate()
                ? winner.kind().isFate()
                : kind == winner.kind() && (kind.setsField() || (write.basis().byHand() && !write.wasSent()));
        return isReplaced ? Stream.of() : Stream.of(write);
    }

    /** Takes one name, or one write by its id, off the issue's outstanding writes of this kind, or with an empty name all of those writes. */
    public static Meeting takeOff(Meeting meeting, int issue, Kind kind, String name) {
        return each(meeting, issue, write -> {
            if (write.kind() != kind || !write.isOutstanding()) {
                return Stream.of(write);
            }
            if (name.isEmpty() || name.equals(write.id())) {
                return Stream.of();
            }
            return kind.hasNames() ? without(write, List.of(name)) : Stream.of(write);
        });
    }

    /** Changes each write that is still to add this label. */
    public static Meeting whereLabelIs(Meeting meeting, String label, UnaryOperator<Write> change) {
        return meeting.withWrites(meeting.writes().stream()
                .map(write -> write.kind() == Kind.LABEL
                                && write.isOutstanding()
                                && Names.find(label, write.names()).isPresent()
                        ? change.apply(write)
                        : write)
                .toList());
    }

    private static Stream<Write> without(Write write, List<String> names) {
        List<String> left = Names.missing(write.names(), names);
        return left.size() == write.names().size()
                ? Stream.of(write)
                : left.isEmpty() ? Stream.of() : Stream.of(write.withNames(left));
    }

    private static Meeting each(Meeting meeting, int issue, Function<Write, Stream<Write>> change) {
        return meeting.withWrites(meeting.writes().stream()
                .flatMap(write -> write.issue() == issue ? change.apply(write) : Stream.of(write))
                .toList());
    }
}
