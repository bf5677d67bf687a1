package app.docket.guard;

import app.docket.model.Texts;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files with which a repository makes an agent run commands: hooks, MCP and language servers, plugins, and the
 * settings, skills and subagents that grant permissions. All agents' files count, because a custom command may start
 * any agent, and agents read each other's.
 */
public final class AgentFiles {
    /** Everything in these counts, apart from prose. */
    private static final List<String> FOLDERS = List.of(
            ".agents",
            ".claude",
            ".codex",
            ".copilot",
            ".cursor",
            ".devin",
            ".gemini",
            ".opencode",
            ".github/agents",
            ".github/copilot",
            ".github/extensions",
            ".github/hooks",
            ".github/skills");

    private static final List<String> FILES = List.of(
            ".mcp.json",
            ".lsp.json",
            "opencode.json",
            "opencode.jsonc",
            ".github/lsp.json",
            ".github/mcp.json",
            ".vscode/mcp.json");
    /** As links, these would bring in the others from elsewhere. */
    private static final List<String> PARENTS = List.of(".github", ".vscode");

    private static final Pattern PROSE = Pattern.compile("(?s).*\\.(?:md|mdc|txt)");
    /** Markdown here has front matter that names hooks, servers and allowed commands. */
    private static final Pattern DEFINITION =
            Pattern.compile("/(?:agents?|commands?|extensions|modes?|plugins?|skills?)/");
    /** Claude Code picks these up in any folder that it works in. */
    private static final Pattern NESTED = Pattern.compile("/\\.claude(?:$|/(?:agents|commands|skills)(?:/|$))");

    private AgentFiles() {}

    /** The path is a file's or a link's, from the repository's root. Case is ignored, as some file systems do. */
    public static boolean canRunCommands(String path) {
        String name = Texts.lower(path);
        if (FILES.contains(name)
                || PARENTS.contains(name)
                || NESTED.matcher(name).find()) {
            return true;
        }
        return FOLDERS.stream().anyMatch(folder -> (name + "/").startsWith(folder + "/"))
                && (!PROSE.matcher(name).matches() || DEFINITION.matcher(name).find());
    }

    /** The entries of a checkout's root that are such files, or can hold them. */
    static List<String> roots() {
        return Stream.concat(FOLDERS.stream(), FILES.stream())
                .map(path -> path.replaceFirst("/.*", ""))
                .distinct()
                .toList();
    }
}
