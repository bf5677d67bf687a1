package app.docket.mcp;

import static java.util.stream.Collectors.joining;

import app.docket.model.Failure;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The tools' descriptions and schemas, from {@code mcp/tools.yaml}, narrowed by the user's flags. */
final class ToolCatalog {
    private static final YAMLMapper YAML = new YAMLMapper();

    private ToolCatalog() {}

    static List<McpSchema.Tool> offered(boolean readOnly, List<String> globs) {
        JsonNode catalog = read();
        List<JsonNode> tools = Json.items(catalog.path("tools"));
        List<String> wanted =
                globs.stream().filter(glob -> !glob.startsWith("!")).toList();
        List<String> excluded = globs.stream()
                .filter(glob -> glob.startsWith("!"))
                .map(glob -> glob.substring(1))
                .toList();
        for (String glob : Stream.concat(wanted.stream(), excluded.stream()).toList()) {
            if (tools.stream().noneMatch(tool -> matches(glob, tool))) {
                throw Failure.badInput("No tool matches '" + glob + "'. The tools are "
                        + tools.stream().map(tool -> Json.text(tool, "name")).collect(joining(", ")) + ".");
            }
        }
        return tools.stream()
                .filter(tool -> !readOnly || !Json.text(tool, "effect").matches("spends|writes"))
                .filter(tool -> wanted.isEmpty() || wanted.stream().anyMatch(glob -> matches(glob, tool)))
                .filter(tool -> excluded.stream().noneMatch(glob -> matches(glob, tool)))
                .map(tool -> tool(tool, catalog))
                .toList();
    }

    private static boolean matches(String glob, JsonNode tool) {
        return Json.text(tool, "name")
                .matches(Pattern.quote(glob).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"));
    }

    private static McpSchema.Tool tool(JsonNode tool, JsonNode catalog) {
        ObjectNode input = Json.object().put("type", "object").put("additionalProperties", false);
        ObjectNode properties = input.putObject("properties");
        ArrayNode required = input.putArray("required");
        tool.path("about").forEach(name -> {
            properties.set(name.asText(), catalog.path("subjects").path(name.asText()));
            required.add(name);
        });
        tool.path("required").properties().forEach(field -> required.add(field.getKey()));
        Stream.of("required", "optional")
                .flatMap(group -> tool.path(group).properties().stream())
                .forEach(field -> properties.set(field.getKey(), field.getValue()));
        ObjectNode output = Json.object()
                .put("type", "object")
                .set("properties", catalog.path("results").path(Json.text(tool, "result")));
        boolean onlyReads = Json.text(tool, "effect").equals("reads");
        return McpSchema.Tool.builder(Json.text(tool, "name"), map(input))
                .title(Json.text(tool, "title"))
                .description(Json.text(tool, "description"))
                .outputSchema(map(output))
                .annotations(new McpSchema.ToolAnnotations(
                        Json.text(tool, "title"),
                        onlyReads,
                        tool.path("destructive").asBoolean(),
                        onlyReads || tool.path("idempotent").asBoolean(),
                        !tool.path("local").asBoolean(),
                        null))
                .build();
    }

    static Map<String, Object> map(JsonNode json) {
        return YAML.convertValue(json, new TypeReference<Map<String, Object>>() {});
    }

    static JsonNode tree(Object value) {
        return YAML.valueToTree(value);
    }

    private static JsonNode read() {
        try {
            return YAML.readTree(Resources.text("mcp/tools.yaml"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
