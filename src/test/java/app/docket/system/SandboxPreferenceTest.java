package app.docket.system;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Preferences;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SandboxPreferenceTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"version": 1, "agent": "codex"}         | false | false
            {"sandbox": false}                       | false | false
            {"Sandbox": "Off"}                       | false | false
            {"sandbox": false, "theme": 7}           | false | true
            {"colour": "red"}                        | false | true
            {"sandbox": true}                        | true  | false
            {"sandbox": "yes"}                       | true  | false
            {"sandbox": "maybe"}                     | true  | true
            {"sandbox": null}                        | true  | true
            {"sandbox": [false]}                     | true  | true
            {"sandbox": true, "sandbox": false}      | true  | true
            {"sandbx": true}                         | true  | true
            {"use_sandbox": true}                    | true  | true
            {"agent": "codex" "sandbox": true}       | true  | true
            {"version": 2}                           | true  | true
            """)
    void onlyAReadableNoTurnsItOff(String json, boolean on, boolean hasProblem) throws IOException {
        PreferenceFile file = new PreferenceFile(Files.writeString(folder.resolve("p.json"), json));
        assertThat(file.current().sandbox()).isEqualTo(on);
        assertThat(!file.problem().isEmpty()).isEqualTo(hasProblem);
    }

    @Test
    void itOutlastsOtherChangesAndARestart() {
        Path path = folder.resolve("p.json");
        new PreferenceFile(path)
                .save(Preferences.DEFAULTS
                        .withSandbox(true)
                        .withTheme(Preferences.ThemeChoice.DARK)
                        .withTextSize(120)
                        .withAgent("codex", "")
                        .withSpendCap(3));
        assertThat(new PreferenceFile(path).current().sandbox()).isTrue();
    }
}
