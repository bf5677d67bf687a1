package app.docket.meetingfile;

import static java.util.Objects.requireNonNullElse;

import app.docket.applying.Names;
import app.docket.model.Meeting;
import app.docket.model.Write;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.ChangeSet.Close;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says a staged decision as a person would write it: the outcome, and only what goes beyond it. */
final class Orders {
    private static final Pattern ORIGINAL = Pattern.compile("(?:[\\w.-]+/[\\w.-]+)?#\\d+");

    private Orders() {}

    /** {@code ownComment} gives an outcome's comment, filled in with these changes. */
    static Entry.Order of(
            Meeting meeting, int number, Playbook playbook, BiFunction<Outcome, ChangeSet, String> ownComment) {
        String name = meeting.decisions().containsKey(number) ? meeting.outcomeName(number) : "";
        Outcome outcome = playbook.outcome(name).orElse(null);
        ChangeSet own = outcome == null ? ChangeSet.NONE : outcome.changes();
        List<Write> writes = meeting.writesFor(number);
        ChangeSet.Builder beyond = ChangeSet.builder()
                .addLabels(Names.missing(names(writes, Write.Kind.LABEL), own.addLabels()))
                .removeLabels(Names.missing(
                        names(writes, Write.Kind.UNLABEL),
                        Stream.concat(
                                        own.removeLabels().stream(),
                                        playbook.clearLabels().stream().filter(_ -> outcome != null))
                                .toList()))
                .assign(Names.missing(names(writes, Write.Kind.ASSIGN), own.assign()));
        String comment = "";
        String reply = "";
        for (Write write : writes) {
            String value = write.value();
            switch (write.kind()) {
                case TYPE -> beyond.type(unless(value, own.type()));
                case MILESTONE -> beyond.milestone(unless(value, own.milestone()));
                case TITLE -> beyond.title(value);
                case TRANSFER -> beyond.transfer(unless(value, own.transfer()));
                case EXECUTE ->
                    beyond.execute(
                            !own.execute() && (outcome == null || write.basis().byHand()));
                case CLOSE_COMPLETED -> beyond.close(close(Close.COMPLETED, outcome, write));
                case CLOSE_NOT_PLANNED -> beyond.close(close(Close.NOT_PLANNED, outcome, write));
                case CLOSE_DUPLICATE ->
                    beyond.close(close(Close.DUPLICATE, outcome, write)).duplicateOf(unless(value, ""));
                case COMMENT -> {
                    if (write.basis().byHand() && !name.isEmpty()) {
                        reply = value;
                    } else {
                        comment = value;
                    }
                }
                default -> {}
            }
        }
        if (beyond.build().duplicateOf() == null
                && requireNonNullElse(own.comment(), "").contains("{duplicate_of}")) {
            beyond.duplicateOf(ORIGINAL.matcher(comment)
                    .results()
                    .map(found -> found.group())
                    .findFirst()
                    .orElse(null));
        }
        boolean isOwn =
                comment.isEmpty() || (outcome != null && comment.equals(ownComment.apply(outcome, beyond.build())));
        List<String> created = writes.stream()
                .flatMap(write -> write.approval().newLabels().stream())
                .distinct()
                .sorted()
                .toList();
        return new Entry.Order(name, beyond.comment(isOwn ? null : comment).build(), reply, created);
    }

    private static @Nullable Close close(Close close, @Nullable Outcome outcome, Write write) {
        boolean isOwn = outcome != null
                && !write.basis().byHand()
                && (outcome.changes().close() == close || (outcome.builtIn() != null && close != Close.COMPLETED));
        return isOwn ? null : close;
    }

    private static @Nullable String unless(String value, @Nullable String own) {
        return value.equalsIgnoreCase(own) ? null : value;
    }

    private static List<String> names(List<Write> writes, Write.Kind kind) {
        return writes.stream()
                .filter(write -> write.kind() == kind)
                .flatMap(write -> write.names().stream())
                .distinct()
                .toList();
    }
}
