package app.docket.guard;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Permission;
import app.docket.testing.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".claude",
                ".Claude/Settings.local.json",
                ".claude/agents/a.md",
                "web/.claude/skills/a/SKILL.md",
                ".mcp.json",
                ".codex/config.toml",
                ".codex/rules/a.rules",
                ".gemini/.env",
                ".github",
                ".github/hooks/a.json",
                ".github/copilot/settings.json",
                "opencode.jsonc",
                ".opencode/tool/a.ts",
                ".cursor/mcp.json"
            })
    void theseCanRunCommands(String path) {
        assertThat(AgentFiles.canRunCommands(path)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AGENTS.md",
                "CLAUDE.md",
                ".claude/CLAUDE.md",
                ".claude/rules/a.md",
                ".cursor/rules/a.mdc",
                ".github/copilot-instructions.md",
                ".github/instructions/a.instructions.md",
                ".github/workflows/ci.yml",
                ".github/pull_request_template.md",
                "test/fixtures/.mcp.json",
                ".claudeignore",
                ".vscode/settings.json"
            })
    void theseReachTheAgent(String path) {
        assertThat(AgentFiles.canRunCommands(path)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "src/a.ts,",
        "../a,Edit (outside the checkout)",
        ".git/hooks/pre-commit,Edit (a file that can run commands)",
        "src/../.mcp.json,Edit (a file that can run commands)"
    })
    void allowingAllEditsCoversOnlyTheRepositorysCode(String path, String stillAsked) {
        Approvals approvals = new Approvals();
        var _ = approvals.decide(edit("README.md"), new CheckoutBoundary(folder), false);
        approvals.answer("README.md", Permission.Answer.ALLOW_FOR_RUN);
        assertThat(approvals
                        .decide(edit(path), new CheckoutBoundary(folder), false)
                        .isDone())
                .isEqualTo(stillAsked == null);
        Permission open = approvals.open();
        assertThat(open == null ? null : open.title()).isEqualTo(stillAsked);
    }

    private static Permission edit(String path) {
        return new Permission(path, "edit", "Edit", "", "", List.of(path));
    }

    @Test
    void whatTheAgentDoesToFilesThatAreSetAsideIsKept() throws IOException {
        Path hooks = Files.createDirectories(folder.resolve(".github/hooks"));
        for (String name : List.of("edited", "deleted", "rewritten")) {
            Files.writeString(hooks.resolve(name), "old");
        }
        SetAside aside = new SetAside(folder);
        assertThat(aside.hide()).hasSize(3);
        assertThat(Outside.namesBelow(hooks)).allMatch(name -> name.endsWith(".withheld"));
        Files.writeString(hooks.resolve("edited.withheld"), "new");
        Files.delete(hooks.resolve("deleted.withheld"));
        Files.writeString(hooks.resolve("rewritten"), "new");
        aside.restore();
        assertThat(Outside.namesBelow(hooks))
                .containsExactlyInAnyOrder("edited", "rewritten")
                .allSatisfy(name -> assertThat(hooks.resolve(name)).hasContent("new"));
    }

    @Test
    void aFolderOfManyFilesDoesNotCrowdOutTheOthers() {
        assertThat(Notes.list(Stream.concat(
                                IntStream.range(0, 50).mapToObj(i -> ".claude/skills/" + i + "/SKILL.md"),
                                Stream.of(".mcp.json"))
                        .toList()))
                .isEqualTo(".claude/skills/, .mcp.json");
    }
}
