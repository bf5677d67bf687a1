package app.docket.acp;

import static java.util.stream.Collectors.joining;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the command and the paths in a tool call, whose input each agent shapes in its own way. */
final class ToolInput {
    private static final Pattern PATH_FIELD =
            Pattern.compile("(?i).*(?:paths?|files?|file_?names?|dirs?|director(?:y|ies)|folders?|ur[il]s?)|cwd|root");
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");
    private static final Pattern LEAVES_FOLDER =
            Pattern.compile("^(?:~[\\w-]*/|\\$\\{?HOME|file:|[A-Za-z]:[/\\\\])|(?:^|[/\\\\{,])\\.\\.(?:[/\\\\]|$)");

    private ToolInput() {}

    /** Empty when the input names none. */
    static String command(JsonNode call) {
        JsonNode input = call.path("rawInput");
        JsonNode command = input.has("command") ? input.path("command") : input.path("cmd");
        if (!command.isArray() && command.asText("").isEmpty()) {
            return "";
        }
        return Stream.concat(
                        command.isArray() ? words(command) : Stream.of(command.asText()), words(input.path("args")))
                .collect(joining(" "));
    }

    private static Stream<String> words(JsonNode array) {
        return Json.items(array).stream().map(word -> quoted(word.asText()));
    }

    /** So that the reader sees where each argument ends. */
    static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    static List<String> paths(JsonNode call) {
        List<String> paths = new ArrayList<>();
        Stream.of("locations", "content")
                .flatMap(field -> Json.items(call.path(field)).stream())
                .forEach(place -> paths.add(Json.text(place, "path")));
        // Paths that only a pattern or the title gives away matter where a request could be allowed unasked.
        boolean looks = Json.text(call, "kind").matches("read|search");
        collect(call.path("rawInput"), false, looks, paths);
        if (looks && paths.stream().allMatch(String::isEmpty)) {
            Pattern.compile("[\\s'\"`]+")
                    .splitAsStream(Json.text(call, "title"))
                    .filter(ToolInput::mayLeadOutside)
                    .forEach(paths::add);
        }
        return paths.stream().filter(path -> !path.isEmpty()).distinct().toList();
    }

    private static void collect(JsonNode value, boolean isPath, boolean guess, List<String> paths) {
        if (value.isTextual() && (isPath || (guess && mayLeadOutside(value.asText())))) {
            paths.add(value.asText());
        } else if (value.isArray()) {
            value.forEach(item -> collect(item, isPath, guess, paths));
        } else {
            value.properties()
                    .forEach(field -> collect(
                            field.getValue(), PATH_FIELD.matcher(field.getKey()).matches(), guess, paths));
        }
    }

    /** "/etc/*" does, and a search for "/api/orders" does not. */
    private static boolean mayLeadOutside(String text) {
        String top = text.replaceFirst("(?s)^(/[^/]*).*", "$1");
        return LEAVES_FOLDER.matcher(text).find()
                || (text.startsWith("/") && (top.matches(".*[*?{\\[].*") || new File(top).exists()));
    }
}
