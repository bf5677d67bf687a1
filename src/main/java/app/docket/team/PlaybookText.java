package app.docket.team;

import static java.util.stream.Collectors.joining;

import app.docket.model.Texts;
import app.docket.playbook.ChangeFields;
import app.docket.playbook.ChangeSet;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A playbook in its file's fields, and its outcomes in words. */
public final class PlaybookText {
    private PlaybookText() {}

    /** Docket's own outcomes are marked, and a playbook's reader passes over those, so this can serve as a playbook. */
    public static ObjectNode json(Playbook playbook) {
        ObjectNode json = Json.object().put("version", 1);
        ArrayNode queues = json.putArray("queues");
        playbook.queues()
                .forEach(queue -> queues.addObject().put("name", queue.name()).put("query", queue.query()));
        json.set("clear_labels", Json.array(playbook.clearLabels()));
        json.put("guidance", playbook.guidance());
        json.putArray("outcomes")
                .addAll(playbook.outcomes().stream().map(PlaybookText::json).toList());
        return json;
    }

    static ObjectNode json(Outcome outcome) {
        ObjectNode json = Json.object().put("key", outcome.key()).put("name", outcome.name());
        if (!outcome.when().isEmpty()) {
            json.put("when", outcome.when());
        }
        json.setAll(ChangeFields.write(outcome.changes()));
        outcome.ask().forEach(ask -> json.withArrayProperty("ask").add(Texts.lower(ask.name())));
        return outcome.builtIn() == null ? json : json.put("built_in", true);
    }

    /** Such as "+bug +P1; milestone v2; asks for people". */
    public static String effect(Outcome outcome) {
        if (outcome.builtIn() != null) {
            return switch (outcome.builtIn()) {
                case EXECUTE -> "execute the plan";
                case ACCEPT -> "asks for labels";
                case ASSIGN -> "asks for people";
                case NEEDS_INFORMATION -> "comment with the open questions";
                case DUPLICATE -> "close as duplicate; asks for the original";
                case DECLINE -> "close as not planned; asks for a comment";
                case DEFER -> "no change";
            };
        }
        ChangeSet changes = outcome.changes();
        List<String> parts = new ArrayList<>();
        parts.add((each("+", changes.addLabels()) + " " + each("−", changes.removeLabels())).strip());
        Optional.ofNullable(changes.type()).ifPresent(type -> parts.add(type.isEmpty() ? "no type" : "type " + type));
        Optional.ofNullable(changes.milestone())
                .ifPresent(title -> parts.add(title.isEmpty() ? "no milestone" : "milestone " + title));
        parts.add(changes.assign().isEmpty() ? "" : "assign " + String.join(", ", changes.assign()));
        Optional.ofNullable(changes.comment())
                .ifPresent(
                        text -> parts.add("comment “" + Texts.shorten(Texts.oneLine(Texts.printable(text)), 40) + "”"));
        Optional.ofNullable(changes.close())
                .ifPresent(close ->
                        parts.add("close as " + Texts.lower(close.name()).replace('_', ' ')));
        Optional.ofNullable(changes.transfer()).ifPresent(target -> parts.add("transfer to " + target));
        parts.add(changes.execute() ? "execute the plan" : "");
        parts.add(
                outcome.ask().isEmpty()
                        ? ""
                        : outcome.ask().stream().map(PlaybookText::noun).collect(joining(", ", "asks for ", "")));
        parts.removeIf(String::isEmpty);
        return parts.isEmpty() ? "no change of its own" : String.join("; ", parts);
    }

    private static String each(String sign, List<String> names) {
        return names.stream().map(name -> sign + name).collect(joining(" "));
    }

    private static String noun(Outcome.Ask ask) {
        return switch (ask) {
            case LABELS -> "labels";
            case ASSIGN -> "people";
            case MILESTONE -> "a milestone";
            case TYPE -> "a type";
            case COMMENT -> "a comment";
            case DUPLICATE_OF -> "the original";
        };
    }
}
