package app.docket.meetingfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.model.RunOrder;
import app.docket.model.Write;
import app.docket.playbook.ChangeFields;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.triage.Json;
import app.docket.userfiles.Fields;
import app.docket.userfiles.Value;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One issue of a meeting file.
 *
 * @param order what its fields ask for, or null when Docket wrote them and nobody has edited them since
 * @param record the exact writes and what came of them, or null in a file that was written by hand
 * @param others the fields that Docket does not know
 */
record Entry(
        int number,
        Fields fields,
        @Nullable Order order,
        @Nullable IssueRecord record,
        String note,
        ObjectNode others,
        List<String> comments) {

    static final List<String> DECISION_FIELDS = Stream.of(
                    List.of("outcome"), ChangeFields.OF_AN_ISSUE, List.of("reply", "create_labels"))
            .flatMap(List::stream)
            .toList();
    private static final List<String> FIELDS = Stream.of(
                    List.of("number"), DECISION_FIELDS, List.of("note", "plan", "planned", "record"))
            .flatMap(List::stream)
            .toList();

    /** A decision as a person writes it. The outcome may be empty. */
    record Order(String outcome, ChangeSet changes, String reply, List<String> newLabels) {
        static Order read(Fields fields) {
            return new Order(
                    fields.get("outcome").name(),
                    ChangeFields.read(fields),
                    fields.get("reply").prose(),
                    fields.get("create_labels").texts());
        }

        ObjectNode toJson() {
            ObjectNode json = Json.object().put("outcome", outcome.isEmpty() ? null : outcome);
            json.setAll(ChangeFields.write(changes));
            json.put("reply", reply.isEmpty() ? null : reply);
            json.set("create_labels", newLabels.isEmpty() ? null : Json.array(newLabels));
            return json.removeNulls();
        }
    }

    /** A bare number puts an issue on the agenda. */
    static Entry read(Value item, List<String> comments) {
        Fields fields =
                (item.isMap() ? item : item.under("number")).fields(FIELDS).refuseSlips();
        int number = fields.get("number").issue().number();
        Value saved = fields.get("record");
        IssueRecord record = saved.isEmpty() ? null : IssueRecord.read(number, saved);
        boolean asSaved = record != null
                && record.seal().equals(seal(name -> fields.get(name).toJson()));
        ObjectNode others = Json.object();
        fields.unknown().forEach((name, value) -> others.set(name, value.toJson()));
        return new Entry(
                number,
                fields,
                asSaved ? null : Order.read(fields),
                record,
                note(fields.get("note")),
                others,
                comments);
    }

    private static String note(Value value) {
        String text = value.prose();
        try {
            return RunOrder.checkLength(text, "The note");
        } catch (Failure tooLong) {
            throw value.problem(tooLong.getMessage());
        }
    }

    /** Shows whether a decision's fields are still as Docket wrote them. It is no protection. */
    static String seal(Function<String, JsonNode> field) {
        String all = DECISION_FIELDS.stream()
                .map(name -> field.apply(name).toString())
                .collect(joining("\n"));
        return "s" + UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString().substring(0, 8);
    }

    /** The decision's fields and its record, to write back as they were. */
    ObjectNode decision() {
        ObjectNode json = order == null ? Json.object() : order.toJson();
        DECISION_FIELDS.stream()
                .filter(name -> order == null && !fields.get(name).isMissing())
                .forEach(name -> json.set(name, fields.get(name).toJson()));
        return record == null ? json : json.set("record", fields.get("record").toJson());
    }

    /** The plan and what it was made on, as far as they are there. */
    ObjectNode plan() {
        ObjectNode json = Json.object();
        Stream.of("plan", "planned")
                .filter(name -> !fields.get(name).isEmpty())
                .forEach(name -> json.set(name, fields.get(name).toJson()));
        return json;
    }

    boolean isUntouched() {
        return note.isEmpty() && decision().isEmpty();
    }

    boolean executes(Playbook playbook) {
        if (order == null) {
            return record != null
                    && record.writes().stream()
                            .anyMatch(write -> write.kind() == Write.Kind.EXECUTE && write.isOutstanding());
        }
        return order.changes().execute()
                || playbook.outcome(order.outcome()).filter(Outcome::executes).isPresent();
    }
}
