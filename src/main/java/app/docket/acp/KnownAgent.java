package app.docket.acp;

import app.docket.model.Texts;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The agents that Docket knows by name. */
enum KnownAgent {
    CLAUDE("Claude Code", "claude-agent-acp", "--cli auth login", "@agentclientprotocol/claude-agent-acp"),
    CODEX("Codex", "codex-acp", "cli login", "@agentclientprotocol/codex-acp"),
    GEMINI("Gemini CLI", "gemini --acp", "", "@google/gemini-cli"),
    OPENCODE("OpenCode", "opencode acp", "auth login", "opencode-ai"),
    COPILOT("Copilot", "copilot --acp --stdio", "login", "@github/copilot"),
    CURSOR("Cursor", "cursor-agent acp", "login", "");

    final String title;

    private final String command;
    private final String loginArguments;
    private final String npmPackage;

    KnownAgent(String title, String command, String loginArguments, String npmPackage) {
        this.title = title;
        this.command = command;
        this.loginArguments = loginArguments;
        this.npmPackage = npmPackage;
    }

    /** By the name in its answer to {@code initialize}, which a wrapper passes on. */
    static Optional<KnownAgent> callingItself(String name) {
        return Stream.of(values())
                .filter(known -> Texts.lower(name).contains(known.id()))
                .findFirst();
    }

    /** By a word of a command: its program, or its package after {@code npx}. */
    static Optional<KnownAgent> startedBy(String word) {
        return Stream.of(values())
                .filter(known -> word.matches("(?is)(?:.*[/\\\\])?(?:" + Pattern.quote(known.program())
                        + (known.npmPackage.isEmpty() ? "" : "|" + Pattern.quote(known.npmPackage))
                        + ")(?:@[\\w.^~-]+|\\.(?:js|cmd|exe))?"))
                .findFirst();
    }

    /** Also the name of the agent's own program, where Docket starts an adapter in its place. */
    String id() {
        return Texts.lower(name());
    }

    List<String> command() {
        return List.of(command.split(" ", -1));
    }

    String program() {
        return command().getFirst();
    }

    boolean needsAdapter() {
        return program().endsWith("-acp");
    }

    /** An adapter brings its agent along, so the agent's own program may not be there to log in with. */
    String login(String program) {
        return (program + " " + loginArguments).strip();
    }

    String install() {
        return npmPackage.isEmpty() ? title + "'s command-line installer" : "npm install -g " + npmPackage;
    }
}
