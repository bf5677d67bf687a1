package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Permission;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.stream.Stream;

/** Remembers an agent's tool calls, since a later message about one repeats only what changed. */
final class ToolCalls {
    private static final int REMEMBERED = 32;
    private static final int CONTEXT_LINES = 3;

    private final SequencedMap<String, ObjectNode> calls = new LinkedHashMap<>();
    private final String folder;

    ToolCalls(Path folder) {
        this.folder = folder + File.separator;
    }

    ObjectNode merge(JsonNode update) {
        ObjectNode call = calls.computeIfAbsent(Json.text(update, "toolCallId"), _ -> Json.object());
        Stream.of("kind", "title", "locations", "rawInput", "content")
                .filter(update::hasNonNull)
                .forEach(field -> call.set(field, update.get(field)));
        if (Json.text(update, "status").matches("completed|failed")) {
            calls.remove(Json.text(update, "toolCallId"));
        } else if (calls.size() > REMEMBERED) {
            calls.pollFirstEntry();
        }
        return call;
    }

    /** Such as "Reading src/cart.ts". */
    String describe(JsonNode call) {
        String title = Json.text(call, "title");
        String target = paths(call).stream().findFirst().orElse(title);
        String text = switch (Json.text(call, "kind")) {
            case "read" -> "Reading " + target;
            case "edit" -> "Editing " + target;
            case "search" -> "Searching: " + title;
            case "execute" -> "Running " + (command(call).isEmpty() ? title : command(call));
            default -> title;
        };
        return Texts.shorten(Texts.oneLine(relative(text)), 200);
    }

    Permission permission(JsonNode toolCall) {
        JsonNode call = merge(toolCall);
        String diff = Json.items(call.path("content")).stream()
                .filter(part -> Json.text(part, "type").equals("diff"))
                .map(this::diff)
                .collect(joining("\n"));
        String command = command(call);
        // Whatever the agent gave as input is better than asking blind.
        String shown =
                command.isEmpty() && diff.isEmpty() && !call.path("rawInput").isEmpty()
                        ? Json.pretty(call.path("rawInput"))
                        : command;
        return new Permission(
                UUID.randomUUID().toString(),
                call.path("kind").asText("other"),
                describe(call),
                shown,
                diff,
                paths(call));
    }

    private static String command(JsonNode call) {
        JsonNode command = call.path("rawInput").path("command");
        return command.isArray()
                ? command.valueStream().map(JsonNode::asText).collect(joining(" "))
                : command.asText("");
    }

    private static List<String> paths(JsonNode call) {
        return Stream.of("locations", "content")
                .flatMap(field -> Json.items(call.path(field)).stream())
                .map(place -> Json.text(place, "path"))
                .filter(path -> !path.isEmpty())
                .distinct()
                .toList();
    }

    private String relative(String text) {
        return text.replace(folder, "").replace(folder.substring(1), "");
    }

    /** The lines between what both texts start and end with. */
    private String diff(JsonNode part) {
        List<String> before = Json.text(part, "oldText").lines().toList();
        List<String> after = Json.text(part, "newText").lines().toList();
        int shared = Math.min(before.size(), after.size());
        int head = 0;
        int tail = 0;
        while (head < shared && before.get(head).equals(after.get(head))) {
            head++;
        }
        while (tail < shared - head
                && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        int end = after.size() - tail;
        return Stream.of(
                        Stream.of("@@ " + relative(Json.text(part, "path"))),
                        after.subList(Math.max(0, head - CONTEXT_LINES), head).stream()
                                .map(line -> " " + line),
                        before.subList(head, before.size() - tail).stream().map(line -> "-" + line),
                        after.subList(head, end).stream().map(line -> "+" + line),
                        after.subList(end, Math.min(after.size(), end + CONTEXT_LINES)).stream()
                                .map(line -> " " + line))
                .flatMap(lines -> lines)
                .collect(joining("\n"));
    }
}
