package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AskingModesTest {
    @ParameterizedTest
    @CsvSource({
        "auto acceptEdits default plan,default",
        "agent read-only workspace-write agent-full-access,workspace-write",
        "read-only auto full-access,auto",
        "x#autopilot x#agent x#plan,x#agent",
        "yolo autoEdit plan careful,careful",
        "bypassPermissions plan,",
        "agent=Auto-review read-only,"
    })
    void theChosenModeAsksWhateverTheAgentStartedIn(String offered, String chosen) {
        List<Modes.Mode> modes = Stream.of(offered.split(" ", -1))
                .map(mode -> new Modes.Mode(mode.replaceFirst("=.*", ""), mode.replaceFirst(".*[=#]", "")))
                .toList();
        assertThat(new Modes("", modes, modes.getFirst().id()).asking().orElse(null))
                .isEqualTo(chosen);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            broken                                          | {"edit":"ask","bash":"ask","webfetch":"ask","task":"deny"}
            {/* mine */ "permission": {"bash": "deny",}}    | {"edit":"ask","webfetch":"ask","task":"deny"}
            {"permission": {"bash": {"git push *": "deny"}}} | {"edit":"ask","webfetch":"ask","task":"deny","bash*":{"*":"ask","git push *":"deny"}}
            {"permission": {"bash": {"*": "allow"}}}        | {"edit":"ask","webfetch":"ask","task":"deny"}
            {"permission": {"*": "deny"}}                   | {}
            """)
    void openCodeIsMadeToAskWhereTheUserHasNotDecided(String config, String permissions, @TempDir Path home)
            throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve(".config/opencode")).resolve("opencode.jsonc"), config);
        assertThat(Switches.environment(Map.of("HOME", home.toString()), false))
                .containsEntry("OPENCODE_PERMISSION", permissions);
    }
}
