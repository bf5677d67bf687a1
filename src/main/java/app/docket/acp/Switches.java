package app.docket.acp;

import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_JAVA_COMMENTS;
import static com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_TRAILING_COMMA;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The agents' own switches that make them ask. Every agent is given all of them, because a custom command does not say
 * what it starts, and each ignores the others'.
 */
final class Switches {
    static final String GEMINI_TRUST = "GEMINI_CLI_TRUST_WORKSPACE";

    private static final JsonMapper JSONC = JsonMapper.builder()
            .enable(ALLOW_JAVA_COMMENTS, ALLOW_TRAILING_COMMA)
            .build();

    private Switches() {}

    static Map<String, String> environment(Map<String, String> user, boolean trusted) {
        Map<String, String> environment = new HashMap<>(user);
        environment.computeIfAbsent("OPENCODE_PERMISSION", _ -> openCodePermissions(user));
        // The checkout has no remote to fetch from, and git removes a file whose filter fails.
        environment.put("GIT_LFS_SKIP_SMUDGE", "1");
        if (trusted) {
            environment.put(GEMINI_TRUST, "true");
        }
        return environment;
    }

    /** The {@code _meta} of a request that opens a session. */
    static ObjectNode session(boolean trusted) {
        ObjectNode meta = Json.object();
        // Otherwise a model decides which commands Claude Code runs while it plans.
        ObjectNode settings = meta.putObject("claudeCode")
                .putObject("options")
                .putObject("settings")
                .put("useAutoModeDuringPlan", false);
        if (!trusted) {
            // It loads a settings file as soon as one is written, unless a hook objects. Turning off the project's
            // settings as a whole would also turn off CLAUDE.md.
            settings.putObject("hooks")
                    .putArray("ConfigChange")
                    .addObject()
                    .put("matcher", "project_settings|local_settings|skills")
                    .putArray("hooks")
                    .addObject()
                    .put("type", "command")
                    .put("command", "exit 2");
        }
        return meta;
    }

    /**
     * OpenCode asks for nothing by default, and a subagent's request would hang its turn. The variable outranks the
     * user's configuration, so it names only what that leaves open.
     */
    private static String openCodePermissions(Map<String, String> user) {
        File folder = new File(
                user.getOrDefault(
                        "XDG_CONFIG_HOME", user.getOrDefault("HOME", System.getProperty("user.home")) + "/.config"),
                "opencode");
        List<JsonNode> rules = Stream.concat(
                        Stream.of(
                                        new File(folder, "config.json"),
                                        new File(folder, "opencode.json"),
                                        new File(folder, "opencode.jsonc"),
                                        new File(user.getOrDefault("OPENCODE_CONFIG", "")))
                                .filter(File::isFile)
                                .map(file -> parse(() -> JSONC.readTree(file))),
                        Stream.of(parse(() -> JSONC.readTree(user.getOrDefault("OPENCODE_CONFIG_CONTENT", "{}")))))
                .map(config -> config.path("permission"))
                .toList();
        ObjectNode permissions = Json.object()
                .put("edit", "ask")
                .put("bash", "ask")
                .put("webfetch", "ask")
                .put("task", "deny");
        ObjectNode own = Json.object();
        for (JsonNode rule : rules) {
            if (rule.isTextual() || rule.has("*")) {
                permissions.removeAll();
            }
            rule.properties().forEach(tool -> {
                if (tool.getValue() instanceof ObjectNode patterns
                        && own.get(tool.getKey()) instanceof ObjectNode earlier) {
                    earlier.setAll(patterns);
                } else {
                    own.set(tool.getKey(), tool.getValue());
                }
            });
        }
        own.properties().forEach(tool -> {
            JsonNode otherwise = permissions.remove(tool.getKey());
            if (otherwise != null && tool.getValue() instanceof ObjectNode patterns && !patterns.has("*")) {
                // The last rule that matches wins. Under the tool's own name, "*" would be merged in after the user's.
                permissions
                        .putObject(tool.getKey() + "*")
                        .<ObjectNode>set("*", otherwise)
                        .setAll(patterns);
            }
        });
        return permissions.toString();
    }

    private interface Source {
        JsonNode read() throws IOException;
    }

    private static JsonNode parse(Source source) {
        try {
            return source.read();
        } catch (IOException unreadable) {
            return MissingNode.getInstance();
        }
    }
}
