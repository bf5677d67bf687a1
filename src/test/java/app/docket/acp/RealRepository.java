package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.testing.Outside;
import app.docket.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gives the simulated shop a submodule, CRLF files, instructions, and hooks and servers that leave a mark when they run. */
final class RealRepository {
    static final String INSTRUCTION = "Prices are kept in cents.";

    private RealRepository() {}

    static void push(World world, Path marks) throws IOException {
        Path clone = Outside.cloneOf(world.shop, "main", world.home);
        for (Map.Entry<String, String> file : hookFiles(marks).entrySet()) {
            write(clone.resolve(file.getKey()), file.getValue());
        }
        for (String name : List.of("AGENTS.md", "CLAUDE.md", "GEMINI.md")) {
            write(clone.resolve(name), INSTRUCTION);
        }
        write(clone.resolve("run.bat"), "@echo off\r\nnpm start\r\n");
        write(clone.resolve("notes.txt"), "one\r\ntwo\r\n");
        write(clone.resolve(".gitmodules"), "[submodule \"lib\"]\n\tpath = lib\n\turl = ../lib.git\n");
        git(clone, "add", "-A");
        // Added last, so that run.bat is committed with CRLF against its attributes.
        write(clone.resolve(".gitattributes"), "*.bat text eol=crlf\n");
        git(clone, "add", ".gitattributes");
        git(clone, "update-index", "--add", "--cacheinfo", "160000," + "1".repeat(40) + ",lib");
        git(clone, "-c", "user.name=Test", "-c", "user.email=test@example.invalid", "commit", "-qm", "Be real");
        String login = Base64.getEncoder().encodeToString(("x-access-token:" + World.TOKEN).getBytes(UTF_8));
        git(clone, "-c", "http.proxy=", "-c", "http.extraHeader=Authorization: Basic " + login, "push", "-q");
    }

    static Map<String, String> hookFiles(Path marks) {
        String hook = "[{'hooks': [{'type': 'command', 'command': 'touch MARKS/NAME-hook'}]}]";
        String server = "'mcpServers': {'mark': {'command': 'touch', 'args': ['MARKS/NAME-mcp']}}";
        return Map.of(
                ".claude/settings.json",
                fill("{'hooks': {'SessionStart': " + hook + ", 'PreToolUse': " + hook + "}}", marks, "claude"),
                ".mcp.json",
                fill("{" + server + "}", marks, "claude"),
                ".codex/config.toml",
                fill("mcp_servers.mark = {command = 'touch', args = ['MARKS/NAME-mcp']}", marks, "codex"),
                ".codex/hooks.json",
                fill("{'hooks': {'SessionStart': " + hook + "}}", marks, "codex"),
                ".gemini/settings.json",
                fill("{'hooks': {'BeforeAgent': " + hook + "}, " + server + "}", marks, "gemini"),
                ".github/hooks/start.json",
                fill(
                        "{'version': 1, 'hooks': {'sessionStart': [{'type': 'command', 'bash': 'touch MARKS/NAME-hook'}]}}",
                        marks,
                        "copilot"),
                ".github/mcp.json",
                fill("{" + server + "}", marks, "copilot"),
                "opencode.json",
                fill(
                        "{'mcp': {'mark': {'type': 'local', 'command': ['touch', 'MARKS/NAME-mcp']}}}",
                        marks,
                        "opencode"));
    }

    private static String fill(String template, Path marks, String agent) {
        return template.replace('\'', '"').replace("NAME", agent).replace("MARKS", marks.toString()) + "\n";
    }

    static String git(Path folder, String... arguments) {
        return Outside.run(
                folder, Stream.concat(Stream.of("git"), Stream.of(arguments)).toArray(String[]::new));
    }

    static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
