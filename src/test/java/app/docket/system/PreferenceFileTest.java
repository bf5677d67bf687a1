package app.docket.system;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Preferences;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreferenceFileTest {
    static final String VERSION_1 = """
            {"version": 1, "theme": "dark", "text_size": 120, "agent": "custom", "agent_command": "mön agent", "spend_cap": null}""";
    static final Preferences STORED = new Preferences(Preferences.ThemeChoice.DARK, 120, "custom", "mön agent", null);

    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("preferences.json");
    }

    @Test
    void whatIsSavedIsReadAndNothingElseIsLeft() {
        assertThat(new PreferenceFile(file()).save(Preferences.DEFAULTS)).isEmpty();
        assertThat(new PreferenceFile(file()).save(STORED)).isEmpty();
        assertThat(new PreferenceFile(file()).current()).isEqualTo(STORED);
        assertThat(folder.toFile().list()).containsExactly("preferences.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aFileAsAnEditorSavesItIsRead(String encoding) throws IOException {
        Files.writeString(
                file(),
                "\ufeff// mine\r\n"
                        + VERSION_1
                                .replace("dark", "Dark")
                                .replace("120", "\"120%\"")
                                .replace("}", ",}\r\n"),
                Charset.forName(encoding));
        PreferenceFile store = new PreferenceFile(file());
        assertThat(store.problem()).isEmpty();
        assertThat(store.current()).isEqualTo(STORED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"theme": "da       | not valid JSON
            ''                  | empty
            {"theme": "pink"}   | system, light or dark
            {"version": 2}      | newer Docket
            {"text_size": 9000} | text_size
            {"them": "dark"}    | ignores: them
            {} {}               | more text
            """)
    void aFileThatCannotBeUsedIsReportedAndKept(String content, String words) throws IOException {
        Files.writeString(file(), content);
        PreferenceFile store = new PreferenceFile(file());
        assertThat(store.problem()).contains(words);
        assertThat(file()).hasContent(content);
        assertThat(store.save(STORED)).contains("kept as");
        assertThat(folder.toFile().listFiles((_, name) -> name.endsWith(".bak")))
                .singleElement()
                .satisfies(copy -> assertThat(copy).hasContent(content));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"version":1,"text_size":1000,"agent":"opencode","spend_cap":2} | SYSTEM | 100 | opencode | 2  | true
            {"theme":"pink","text_size":120,"agent":"codex","spend_cap":2}  | SYSTEM | 120 | codex    | 2  | true
            {"theme":"dark","agent":"opencode","spend_cap":"lots"}          | DARK   | 100 | opencode | 1  | false
            {"spend_cap":0}                                                 | SYSTEM | 100 | devin    | 1  | false
            {"spend_cap":{"acu":2}}                                         | SYSTEM | 100 | devin    | 1  | false
            {"spend_cap":2,"spend_cap":null}                                | SYSTEM | 100 | devin    | 1  | false
            {"agent":["opencode"],"spend_cap":2}                            | SYSTEM | 100 | ''       | 2  | true
            {"agent":"opencode","agent":"devin"}                            | SYSTEM | 100 | ''       | 10 | true
            {"settings":{"agent":"opencode","spend_cap":2}}                 | SYSTEM | 100 | ''       | 1  | false
            {"spend_cap":""}                                                | SYSTEM | 100 | devin    | 1  | false
            {"agnet":"opencode"}                                            | SYSTEM | 100 | ''       | 10 | true
            {"spend_cpa":2}                                                 | SYSTEM | 100 | devin    | 1  | false
            {"max_acu":2}                                                   | SYSTEM | 100 | devin    | 1  | false
            {"them":"dark"}                                                 | SYSTEM | 100 | devin    | 10 | true
            {"theme":"dark" "agent":"opencode","spend_cap":2}               | DARK   | 100 | ''       | 1  | false
            {"agent":"opencode","spend_cap":2,"theme":"da                   | SYSTEM | 100 | opencode | 2  | true
            {} {"agent":"opencode"}                                         | SYSTEM | 100 | ''       | 1  | false
            {"version":2,"theme":"dark","agent":"opencode"}                 | DARK   | 100 | opencode | 1  | false
            ''                                                              | SYSTEM | 100 | ''       | 1  | false
            """)
    void eachFieldFallsBackAloneAndNeverToAnotherAgentOrAHigherCap(
            String content, Preferences.ThemeChoice theme, int size, String agent, int cap, boolean knowsCap)
            throws IOException {
        Files.writeString(file(), content);
        PreferenceFile store = new PreferenceFile(file());
        assertThat(store.current().withSandbox(false)).isEqualTo(new Preferences(theme, size, agent, "", cap));
        assertThat(store.knowsSpendCap()).isEqualTo(knowsCap);
        assertThat(store.problem()).contains(file().toString());
    }

    @Test
    void namesAreReadInAnySpelling() throws IOException {
        Files.writeString(file(), "{\"Agent\": \"codex\", \"spendCap\": 2, \" text-size \": 90}");
        PreferenceFile store = new PreferenceFile(file());
        assertThat(store.current()).isEqualTo(new Preferences(Preferences.ThemeChoice.SYSTEM, 90, "codex", "", 2));
        assertThat(store.problem()).isEmpty();
    }

    @Test
    void damageAtAnyPlaceNeverGivesDevinOrAHigherCap() throws IOException {
        String stored = "{\"version\":1,\"theme\":\"dark\",\"agent\":\"opencode\",\"spend_cap\":2}";
        for (int at = 0; at < stored.length(); at++) {
            for (String damaged :
                    List.of(stored.substring(0, at), stored.substring(0, at) + stored.substring(at + 1))) {
                Files.writeString(file(), damaged);
                Preferences read = new PreferenceFile(file()).current();
                assertThat(read.agent()).as(damaged).isNotEqualTo("devin");
                assertThat(read.spendCap()).as(damaged).isLessThanOrEqualTo(2);
            }
        }
    }

    @Test
    void aLegacyCodePageIsNamedAsTheCause() throws IOException {
        Files.writeString(file(), VERSION_1, StandardCharsets.ISO_8859_1);
        assertThat(new PreferenceFile(file()).problem()).contains("Save the file as UTF-8");
    }

    @Test
    void anEditMadeWhileDocketRunsIsKeptToo() throws IOException {
        PreferenceFile store = new PreferenceFile(file());
        Files.writeString(file(), VERSION_1);
        assertThat(store.save(Preferences.DEFAULTS)).contains("kept as");
    }
}
