package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.guard.CheckoutBoundary;
import app.docket.model.Permission;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Remembers an agent's tool calls, since a later message about one repeats only what changed, and puts them in words. */
final class ToolCalls {
    private static final int REMEMBERED = 32;
    private static final int LONGEST_TITLE = 200;
    /** What a call is titled until its input is known. */
    private static final Pattern TOOL_NAME = Pattern.compile(
            "(?i)(?:(?:read|view|edit|write|search|grep|glob|find|bash|shell|terminal|execute|preparing)(?:[ _]files?)?…?)?");

    private static final Pattern OWN_VERB =
            Pattern.compile("(?:Read|View|Edit|Writ|Creat|Search|Find|List|Access)(?:e|ing)? .*", Pattern.DOTALL);

    private final SequencedMap<String, ObjectNode> calls = new LinkedHashMap<>();
    private final CheckoutFiles files;

    ToolCalls(Path folder) {
        this.files = new CheckoutFiles(folder);
    }

    ObjectNode merge(JsonNode update) {
        String id = Json.text(update, "toolCallId");
        ObjectNode call = id.isEmpty() ? Json.object() : calls.computeIfAbsent(id, _ -> Json.object());
        Stream.of("kind", "title", "locations", "rawInput", "content")
                .filter(field -> update.hasNonNull(field)
                        && !(update.get(field).isContainerNode()
                                && update.get(field).isEmpty()))
                .forEach(field -> call.set(field, update.get(field)));
        if (id.startsWith("exit_plan_mode")) {
            call.put("kind", "switch_mode");
        }
        if (Json.text(update, "status").matches("completed|failed")) {
            calls.remove(id);
        } else if (calls.size() > REMEMBERED) {
            calls.pollFirstEntry();
        }
        return call;
    }

    /** Such as "Reading src/cart.ts". */
    String describe(JsonNode call) {
        String title = Json.text(call, "title");
        String path = ToolInput.paths(call).stream().findFirst().orElse("");
        String command = ToolInput.command(call);
        String text = switch (kind(call)) {
            case "read" -> phrase("Reading ", path, title, "a file");
            case "edit" -> phrase("Editing ", path, title, "a file");
            case "search" -> TOOL_NAME.matcher(title).matches() ? "Searching" : phrase("Searching: ", "", title, "");
            case "execute" -> phrase("Running ", command, title, "a command");
            default -> title.isEmpty() ? path : title.startsWith("/") ? "Accessing " + title : title;
        };
        // A request shows its command in full below this line.
        return Texts.shorten(
                Texts.oneLine(files.relative(text)), kind(call).equals("execute") ? LONGEST_TITLE / 2 : LONGEST_TITLE);
    }

    private static String phrase(String verb, String object, String title, String unknown) {
        if (!object.isEmpty()) {
            return verb + object;
        } else if (TOOL_NAME.matcher(title).matches()) {
            return verb + unknown;
        }
        return OWN_VERB.matcher(title).matches() ? title : verb + title;
    }

    /** A command is a command, even where the agent takes it for a mere read. */
    private static String kind(JsonNode call) {
        String kind = call.path("kind").asText("other");
        return kind.matches("read|search|think") && !ToolInput.command(call).isEmpty() ? "execute" : kind;
    }

    Permission permission(JsonNode toolCall) {
        JsonNode call = merge(toolCall);
        String diff = new ToolDiff(files).of(call);
        return new Permission(
                UUID.randomUUID().toString(),
                kind(call),
                describe(call) + place(call),
                diff.isEmpty() || kind(call).equals("execute") ? inFull(call) : ToolInput.command(call),
                diff,
                ToolInput.paths(call));
    }

    /** The command, or else all that the agent gave. Gemini CLI has the command in the title alone. */
    private static String inFull(JsonNode call) {
        String command = ToolInput.command(call);
        if (!command.isEmpty()) {
            return command;
        }
        String title = Json.text(call, "title");
        boolean isCommand = kind(call).equals("execute");
        JsonNode input = call.path("rawInput");
        return Stream.of(
                        isCommand || title.length() > LONGEST_TITLE / 2 || title.contains("\n") ? title : "",
                        input.isTextual() ? input.asText() : input.isEmpty() ? "" : Json.pretty(input),
                        isCommand || !input.isEmpty() ? "" : prose(call))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n"));
    }

    /** Where a command would run, unless that is the checkout's root. */
    private String place(JsonNode call) {
        return Stream.concat(
                        Stream.of("cwd", "workdir", "dir_path").map(field -> Json.text(call.path("rawInput"), field)),
                        Pattern.compile("^\\[in (.+?)]")
                                .matcher(prose(call))
                                .results()
                                .map(match -> match.group(1)))
                .filter(folder -> !folder.isEmpty() && kind(call).equals("execute"))
                .map(folder ->
                        new CheckoutBoundary(files.folder()).locate(folder).orElse(folder))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> " (in " + Texts.oneLine(folder) + ")")
                .findFirst()
                .orElse("");
    }

    private static String prose(JsonNode call) {
        return Json.items(call.path("content")).stream()
                .map(part -> Json.text(part.path("content"), "text"))
                .filter(text -> !text.isEmpty())
                .collect(joining("\n"));
    }

    /** The plan that an agent hands in as it leaves its planning mode, or writes to a file of its own. Else empty. */
    String plan(JsonNode call, boolean asking) {
        if (kind(call).equals("switch_mode")) {
            String plan = Json.text(call.path("rawInput"), "plan");
            return plan.isEmpty() && asking ? prose(call) : plan;
        }
        List<String> written = Json.items(call.path("content")).stream()
                .filter(part -> Json.text(part, "path").matches(".*[/\\\\](?:plans[/\\\\][^/\\\\]+|plan)\\.md"))
                .filter(part -> Json.text(part, "oldText").isEmpty())
                .map(part -> Json.text(part, "newText"))
                .toList();
        return written.isEmpty() ? "" : written.getLast();
    }
}
