package app.docket.triage;

import static java.util.stream.Collectors.joining;

import app.docket.model.Confidence;
import app.docket.model.Plan;
import app.docket.model.Texts;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the agent's object leniently, because a model wrote it. What is missing stays missing. */
public final class PlanReader {
    private static final int MAX_ITEMS = 100;
    private static final int MAX_TEXT = 10_000;
    private static final int MAX_CANDIDATES = 200;
    private static final Set<String> TELLING_FIELDS = Set.of(
            "phase",
            "actionplan",
            "confidence",
            "progresspct",
            "prurl",
            "openquestions",
            "recommendation",
            "needscodechange");
    private static final Pattern NOTHING = Pattern.compile("(?i)|none\\.?|n/a|null");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\d.])-?(?:\\d{1,9}(?:[.,]\\d{1,9})?|\\.\\d{1,9})");
    private static final Pattern OBJECT_START = Pattern.compile(
            "(?im)(?:^(?:```+(?:json[c5]?)?[ \\t]*)?|```json[ \\t]*|^[ \\t]*```(?:json)?\\n[ \\t]+)(\\{)");

    private PlanReader() {}

    public static @Nullable Plan read(JsonNode output) {
        if (output.isTextual()) {
            return fromMessage(output.asText());
        }
        Map<String, JsonNode> fields = fields(output);
        if (fields.size() == 1
                && !fields.containsKey("recommendation")
                && fields.values().iterator().next().isObject()) {
            return read(fields.values().iterator().next());
        }
        boolean known = fields.containsKey("summary")
                || fields.containsKey("turn")
                || !Collections.disjoint(fields.keySet(), TELLING_FIELDS);
        return known ? plan(name -> fields.getOrDefault(name, MissingNode.getInstance())) : null;
    }

    /** The last object in a chat message that looks like the agent's report. */
    public static @Nullable Plan fromMessage(String message) {
        String text = message.strip();
        List<Integer> starts = OBJECT_START
                .matcher(text)
                .results()
                .map(match -> match.start(1))
                .toList();
        for (int start : starts.reversed().subList(0, Math.min(starts.size(), MAX_CANDIDATES))) {
            Plan plan = read(Json.parseLeniently(text.substring(start)));
            if (plan != null) {
                return plan;
            }
        }
        return null;
    }

    private static Plan plan(Function<String, JsonNode> field) {
        Double turn = number(field.apply("turn"));
        JsonNode steps = field.apply("actionplan").isMissingNode() ? field.apply("steps") : field.apply("actionplan");
        return new Plan(
                turn == null ? null : turn.intValue(),
                phase(text(field.apply("phase"))),
                progress(field.apply("progresspct")),
                confidence(text(field.apply("confidence"))),
                text(field.apply("confidencereason")),
                text(field.apply("summary")),
                steps(steps),
                texts(field.apply("risks")),
                texts(field.apply("dependencies")),
                texts(field.apply("files")),
                texts(field.apply("openquestions")),
                hours(field.apply("estimatedhours")),
                text(field.apply("branchsuggestion")),
                text(field.apply("evidence")),
                text(field.apply("prurl")),
                flag(field.apply("needscodechange")),
                recommendation(field.apply("recommendation")));
    }

    private static @Nullable Boolean flag(JsonNode node) {
        return switch (Texts.lower(text(node)).replaceFirst("(?s)^\\W*(\\w*).*", "$1")) {
            case "true", "yes", "y", "1" -> true;
            case "false", "no", "n", "0" -> false;
            default -> null;
        };
    }

    /** Also takes the object as a string or in a list, and a bare name for the outcome. */
    private static Plan.@Nullable Recommendation recommendation(JsonNode given) {
        JsonNode node = given.isArray() ? given.path(0) : given;
        Map<String, JsonNode> fields =
                fields(text(node).startsWith("{") && node.isTextual() ? Json.parseLeniently(node.asText()) : node);
        String outcome = fields.isEmpty() ? first(node) : first(any(fields, "outcome", "decision", "action", "name"));
        if (outcome.isEmpty()) {
            return null;
        }
        String reply = text(any(fields, "reply", "comment", "response"));
        return new Plan.Recommendation(
                outcome,
                text(any(fields, "reason", "rationale", "why")),
                list(any(fields, "labels", "label", "addlabels")).stream()
                        .map(PlanReader::first)
                        .filter(name -> !name.isEmpty())
                        .toList(),
                first(any(fields, "assignee", "assignees", "assign")),
                first(any(fields, "duplicateof", "duplicate", "original"))
                        .replaceFirst("^(?i:issue\\s*)?#?(\\d+)(?:\\.0)?$", "$1")
                        .replaceFirst("^0$", ""),
                NOTHING.matcher(reply).matches() ? "" : reply);
    }

    private static JsonNode any(Map<String, JsonNode> fields, String... names) {
        return Stream.of(names)
                .map(fields::get)
                .filter(node -> node != null && !node.isNull())
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    /** One name, which may come in a list or as GitHub's object for it. */
    private static String first(JsonNode node) {
        JsonNode one = node.isArray() ? node.path(0) : node;
        String name = text(one.isObject() ? any(fields(one), "name", "login", "number") : one);
        return NOTHING.matcher(name).matches() ? "" : name;
    }

    private static Map<String, JsonNode> fields(JsonNode object) {
        Map<String, JsonNode> fields = new HashMap<>();
        object.properties().forEach(entry -> fields.put(letters(entry.getKey()), entry.getValue()));
        return fields;
    }

    private static String letters(String text) {
        return Texts.lower(text).replaceAll("[^a-z]", "");
    }

    private static Plan.Phase phase(String text) {
        return switch (letters(text)) {
            case "scoping", "planning" -> Plan.Phase.SCOPING;
            case "needsinput", "blocked" -> Plan.Phase.NEEDS_INPUT;
            case "planready", "planned" -> Plan.Phase.PLAN_READY;
            case "executing", "implementing" -> Plan.Phase.EXECUTING;
            case "completed", "complete", "done", "finished" -> Plan.Phase.COMPLETED;
            case "failed", "error" -> Plan.Phase.FAILED;
            default -> Plan.Phase.UNKNOWN;
        };
    }

    private static Confidence confidence(String text) {
        // The first word decides: in "low to medium" the cautious reading is the safe one.
        return switch (Texts.lower(text).replaceFirst("(?s)^[^a-z]*(?:very )?([a-z]*).*", "$1")) {
            case "high", "green" -> Confidence.HIGH;
            case "medium", "moderate", "yellow", "amber" -> Confidence.MEDIUM;
            case "low", "red" -> Confidence.LOW;
            default -> Confidence.UNKNOWN;
        };
    }

    private static @Nullable Integer progress(JsonNode node) {
        Double value = number(node);
        if (value == null) {
            return null;
        }
        boolean fraction = value > 0 && value < 1 && !node.asText().contains("%");
        return Math.clamp(Math.round(fraction ? value * 100 : value), 0, 100);
    }

    private static @Nullable Double hours(JsonNode node) {
        Double value = number(node);
        String unit = Texts.lower(node.asText());
        if (value == null || value < 0 || value > 100_000 || unit.contains("day") || unit.contains("week")) {
            return null;
        }
        return unit.contains("min") && !unit.contains("h") ? value / 60 : value;
    }

    private static @Nullable Double number(JsonNode node) {
        if (node.isNumber()) {
            return node.asDouble();
        }
        Matcher number = NUMBER.matcher(node.asText(""));
        return number.find() ? Double.valueOf(number.group().replace(',', '.')) : null;
    }

    private static List<Plan.Step> steps(JsonNode node) {
        List<Plan.Step> steps = new ArrayList<>();
        for (JsonNode item : list(node)) {
            Map<String, JsonNode> fields = fields(item);
            String description = !item.isObject()
                    ? text(item)
                    : Stream.of("desc", "description", "text", "action", "title", "step")
                            .map(name -> fields.getOrDefault(name, MissingNode.getInstance()))
                            .filter(JsonNode::isTextual)
                            .map(PlanReader::text)
                            .filter(text -> !text.isEmpty())
                            .findFirst()
                            .orElse("");
            if (!description.isEmpty()) {
                boolean done = Texts.lower(text(fields.getOrDefault("done", MissingNode.getInstance())))
                        .matches("true|yes|done|1");
                steps.add(new Plan.Step(steps.size() + 1, description.replaceFirst("^\\d{1,2}[.)]\\s+", ""), done));
            }
        }
        return steps;
    }

    private static List<String> texts(JsonNode node) {
        return list(node).stream()
                .map(PlanReader::text)
                .filter(text -> !NOTHING.matcher(text).matches())
                .toList();
    }

    private static List<JsonNode> list(JsonNode node) {
        Stream<JsonNode> items = node.isArray()
                ? node.valueStream()
                : node.isTextual()
                        ? node.asText().lines().map(line -> TextNode.valueOf(line.replaceFirst("^\\s*[-*] ", "")))
                        : Stream.of(node);
        return items.limit(MAX_ITEMS).toList();
    }

    private static String text(JsonNode node) {
        String text = node.isContainerNode()
                ? node.valueStream()
                        .map(PlanReader::text)
                        .filter(part -> !part.isEmpty())
                        .collect(joining(node.isArray() ? "\n" : ": "))
                : node.asText("").strip();
        return Texts.shorten(text, MAX_TEXT);
    }
}
