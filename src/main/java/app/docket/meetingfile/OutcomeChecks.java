package app.docket.meetingfile;

import static app.docket.userfiles.Spelling.quoted;
import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.userfiles.Value;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where an entry and its outcome, put together, would not do what their writer expects. */
public final class OutcomeChecks {
    private OutcomeChecks() {}

    /** A sentence for each entry that leaves out something that the room would have been asked for. */
    public static List<String> remarks(MeetingFile file, Playbook playbook) {
        return file.entries.stream()
                .flatMap(entry -> remark(entry, playbook).stream())
                .toList();
    }

    private static Optional<String> remark(Entry entry, Playbook playbook) {
        Entry.Order order = entry.order();
        return order == null || entry.record() != null
                ? Optional.empty()
                : playbook.outcome(order.outcome())
                        .filter(outcome -> !unanswered(outcome, order).isEmpty())
                        .map(outcome -> entry.fields()
                                .get("outcome")
                                .problem(asks(outcome, order) + " It goes ahead without.")
                                .getMessage());
    }

    /** {@code staged} are the writes with this entry in place. */
    static void refuseSurprises(Entry entry, Outcome outcome, Entry.Order order, List<Write> staged) {
        refuseIfOff(entry.fields().get("close"), outcome, staged, Write.Kind::closes, "closes the issue");
        refuseIfOff(entry.fields().get("execute"), outcome, staged, Write.Kind::executes, "executes the plan");
        if (!unanswered(outcome, order).isEmpty()
                && outcome.changes().isEmpty()
                && order.changes().isEmpty()
                && order.reply().isEmpty()) {
            throw entry.fields()
                    .get("outcome")
                    .problem(asks(outcome, order) + " Without that, the issue would only leave its queue.");
        }
    }

    private static void refuseIfOff(
            Value field, Outcome outcome, List<Write> staged, Predicate<Write.Kind> kind, String does) {
        if (field.name().matches("(?i)false|no|n|off|0")
                && staged.stream().map(Write::kind).anyMatch(kind)) {
            throw field.problem(quoted(outcome.name()) + " " + does
                    + ", and a file cannot turn that off. Choose another outcome, or list the changes without one.");
        }
    }

    private static String asks(Outcome outcome, Entry.Order order) {
        return quoted(outcome.name()) + " asks for " + String.join(" and ", unanswered(outcome, order))
                + ", which this entry does not give.";
    }

    private static List<String> unanswered(Outcome outcome, Entry.Order order) {
        ChangeSet given = order.changes();
        return outcome.ask().stream()
                .filter(ask -> switch (ask) {
                    case LABELS -> given.addLabels().isEmpty();
                    case ASSIGN -> given.assign().isEmpty();
                    case MILESTONE -> given.milestone() == null;
                    case TYPE -> given.type() == null;
                    case COMMENT -> given.comment() == null && order.reply().isEmpty();
                    case DUPLICATE_OF -> given.duplicateOf() == null;
                })
                .map(ask -> ask == Outcome.Ask.LABELS ? "add_labels" : Texts.lower(ask.name()))
                .toList();
    }

    /** An entry's comment replaces the outcome's words, but not its commands to a bot, unless it gives the same command itself. */
    static String withCommands(String own, String comment) {
        List<String> given = comment.lines().map(OutcomeChecks::firstWord).toList();
        String commands = own.lines()
                .filter(line ->
                        firstWord(line).matches("/[a-z][\\w-]*|@[\\w-]*bot") && !given.contains(firstWord(line)))
                .collect(joining("\n"));
        return Stream.of(commands, comment).filter(part -> !part.isEmpty()).collect(joining("\n\n"));
    }

    private static String firstWord(String line) {
        return Texts.lower(line.strip().replaceFirst("\\s.*", ""));
    }
}
