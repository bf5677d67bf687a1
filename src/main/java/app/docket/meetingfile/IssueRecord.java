package app.docket.meetingfile;

import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.Plan;
import app.docket.model.Texts;
import app.docket.model.Write;
import app.docket.triage.Json;
import app.docket.triage.PlanJson;
import app.docket.triage.PlanReader;
import app.docket.userfiles.Fields;
import app.docket.userfiles.Value;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a meeting holds about one issue's decision, exactly, so that a reopened meeting repeats nothing.
 *
 * @param seal of the fields that say the same to a person
 * @param decision null when there are only changes without an outcome
 */
record IssueRecord(
        String seal, @Nullable Decision decision, Meeting.Verdict verdict, List<Write> writes, List<Write> revoked) {
    private static final List<String> FIELDS = List.of("seal", "like", "outcome", "advised", "writes", "revoked");
    private static final List<String> WRITE_FIELDS = List.of(
            "id",
            "kind",
            "value",
            "status",
            "trace",
            "report",
            "by_hand",
            "replaces",
            "earlier_closes",
            "create_labels",
            "approved_plan");

    /** Only an import makes these. */
    private static final Set<Write.Kind> NO_MEETINGS = Set.of(Write.Kind.BODY, Write.Kind.UNASSIGN, Write.Kind.REOPEN);

    static IssueRecord of(Meeting meeting, int number, String seal) {
        return new IssueRecord(
                seal,
                meeting.decisions().get(number),
                meeting.verdicts().getOrDefault(number, new Meeting.Verdict(meeting.outcomeName(number), "")),
                meeting.writesFor(number),
                meeting.revokedFor(number));
    }

    static IssueRecord read(int number, Value value) {
        Fields fields = value.fields(FIELDS);
        return new IssueRecord(
                fields.get("seal").name(),
                fields.get("like").isEmpty() ? null : fields.get("like").choice(Decision.class),
                new Meeting.Verdict(shown(fields.get("outcome")), shown(fields.get("advised"))),
                fields.get("writes").items().stream()
                        .map(write -> write(number, write))
                        .toList(),
                fields.get("revoked").items().stream()
                        .map(write -> write(number, write))
                        .toList());
    }

    private static Write write(int number, Value value) {
        Fields fields = value.fields(WRITE_FIELDS);
        Write.Kind kind = fields.get("kind").choice(Write.Kind.class);
        String id = fields.get("id").name();
        Plan approved = PlanReader.read(fields.get("approved_plan").toJson());
        String closes = fields.get("earlier_closes").name();
        if (NO_MEETINGS.contains(kind)
                || !id.matches("\\p{XDigit}[\\p{XDigit}-]{7,63}")
                || !closes.matches("\\d{0,6}")
                || (kind.executes() && approved == null)) {
            throw value.problem(
                    "This record is damaged. Take the issue's “record” out, and check on GitHub what was applied.");
        }
        Value replaces = fields.get("replaces");
        return new Write(
                id,
                number,
                kind,
                fields.get("value").text(),
                fields.get("status").choice(Write.Status.class),
                Texts.printable(fields.get("report").text()),
                fields.get("trace").isEmpty()
                        ? Write.Trace.UNSENT
                        : fields.get("trace").choice(Write.Trace.class),
                new Write.Approval(
                        approved, Set.copyOf(fields.get("create_labels").texts())),
                new Write.Basis(
                        fields.get("by_hand").flag(),
                        replaces.isNull() ? null : replaces.text(),
                        closes.isEmpty() ? 0 : Integer.parseInt(closes)));
    }

    private static String shown(Value value) {
        return Texts.shorten(Texts.printable(value.name()), 80);
    }

    boolean isEmpty() {
        return decision == null && writes.isEmpty() && revoked.isEmpty();
    }

    ObjectNode toJson() {
        ObjectNode json = Json.object().put("seal", seal);
        if (decision != null) {
            json.put("outcome", verdict.outcome())
                    .put("like", name(decision))
                    .put("advised", orNull(verdict.advised()));
        }
        writes.forEach(write -> json.withArrayProperty("writes").add(toJson(write)));
        revoked.forEach(write -> json.withArrayProperty("revoked").add(toJson(write)));
        return json.removeNulls();
    }

    private static ObjectNode toJson(Write write) {
        ObjectNode json = Json.object()
                .put("id", write.id())
                .put("kind", name(write.kind()))
                .put("value", orNull(write.value()))
                .put("status", name(write.status()))
                .put("trace", write.wasSent() ? name(write.trace()) : null)
                .put("report", orNull(write.report()))
                .put("by_hand", write.basis().byHand() ? Boolean.TRUE : null)
                .put("replaces", write.basis().replaces())
                .put(
                        "earlier_closes",
                        write.basis().earlierCloses() == 0
                                ? null
                                : Integer.valueOf(write.basis().earlierCloses()));
        write.approval().newLabels().stream()
                .sorted()
                .forEach(label -> json.withArrayProperty("create_labels").add(label));
        Plan approved = write.approval().plan();
        json.set("approved_plan", approved == null ? null : PlanJson.of(approved));
        return json.removeNulls();
    }

    private static String name(Enum<?> constant) {
        return Texts.lower(constant.name());
    }

    private static @Nullable String orNull(String text) {
        return text.isEmpty() ? null : text;
    }
}
