package app.docket.acp;

import app.docket.system.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What is an agent's own, and so stays with it in the sandbox.
 *
 * @param folders its login and its sessions
 * @param files the same, for what lies outside those folders
 * @param settings files in the folders that could make it run commands later, outside the sandbox
 * @param variables a pattern for the names of its keys
 */
record Belongings(List<Path> folders, List<Path> files, List<Path> settings, String variables) {
    /** For an agent that can use any model. */
    private static final String MODEL_KEYS =
            "(?:ANTHROPIC|OPENAI|AZURE_OPENAI|GEMINI|OPENROUTER|GROQ|MISTRAL|XAI|DEEPSEEK"
                    + "|TOGETHER|FIREWORKS|CEREBRAS|MOONSHOT|OLLAMA)_.*|GOOGLE_(?:GENERATIVE_AI_)?API_KEY";

    private static final List<String> SETTINGS = List.of(
            "settings.json",
            "config.toml",
            "opencode.json",
            "opencode.jsonc",
            "hooks.json",
            "mcp.json",
            "mcp-config.json",
            "CLAUDE.md",
            "AGENTS.md",
            "GEMINI.md",
            "agents",
            "commands",
            "extensions",
            "hooks",
            "plugin",
            "plugins",
            "rules",
            "skills");

    static Belongings of(Optional<KnownAgent> agent, Map<String, String> environment) {
        if (agent.isEmpty()) {
            return in(List.of(), List.of(), MODEL_KEYS);
        }
        BiFunction<String, String, Path> place = (variable, otherwise) -> {
            String set = environment.getOrDefault(variable, "");
            return Folders.expand(set.isBlank() ? otherwise : set, environment);
        };
        Path config = place.apply("XDG_CONFIG_HOME", "~/.config");
        Path cache = place.apply("XDG_CACHE_HOME", "~/.cache");
        return switch (agent.get()) {
            case CLAUDE ->
                in(
                        List.of(place.apply("CLAUDE_CONFIG_DIR", "~/.claude")),
                        List.of(Folders.expand("~/.claude.json", environment)),
                        "(?:ANTHROPIC|CLAUDE)_.*|AWS_BEARER_TOKEN_BEDROCK");
            case CODEX ->
                in(List.of(place.apply("CODEX_HOME", "~/.codex")), List.of(), "(?:OPENAI|AZURE_OPENAI|CODEX)_.*");
            case GEMINI ->
                in(
                        List.of(place.apply("GEMINI_CLI_HOME", "~").resolve(".gemini")),
                        List.of(),
                        "GEMINI_.*|GOOGLE_API_KEY");
            case COPILOT ->
                in(
                        List.of(place.apply("COPILOT_HOME", "~/.copilot"), cache.resolve("copilot")),
                        List.of(),
                        "COPILOT_.*");
            case CURSOR ->
                in(List.of(Folders.expand("~/.cursor", environment), config.resolve("cursor")), List.of(), "CURSOR_.*");
            case OPENCODE ->
                in(
                        Stream.of(
                                        config,
                                        cache,
                                        place.apply("XDG_DATA_HOME", "~/.local/share"),
                                        place.apply("XDG_STATE_HOME", "~/.local/state"))
                                .map(folder -> folder.resolve("opencode"))
                                .toList(),
                        List.of(),
                        "OPENCODE_.*|" + MODEL_KEYS);
        };
    }

    private static Belongings in(List<Path> folders, List<Path> files, String variables) {
        return new Belongings(
                folders,
                files,
                folders.stream()
                        .flatMap(folder -> SETTINGS.stream().map(folder::resolve))
                        .toList(),
                variables);
    }
}
