package app.docket.system;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Preferences;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
        assertThat(store.current()).isEqualTo(Preferences.DEFAULTS);
        assertThat(file()).hasContent(content);
        assertThat(store.save(STORED)).contains("kept as");
        assertThat(folder.toFile().listFiles((_, name) -> name.endsWith(".bak")))
                .singleElement()
                .satisfies(copy -> assertThat(copy).hasContent(content));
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
