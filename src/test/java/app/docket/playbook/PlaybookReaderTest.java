package app.docket.playbook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaybookReaderTest {
    private static PlaybookFile read(String yaml) {
        return PlaybookFile.of("docket.yml", yaml.getBytes(UTF_8));
    }

    @Test
    void theTeamsOutcomesComeFirstAndReplaceDocketsByKeyOrName() {
        Playbook playbook = read("""
                Outcomes:
                  - Key: 1
                    Name: Urgent bug
                    Add Labels: bug
                    milestone: 1.10
                    assign: @kim @ana
                    ask: Assign
                    execute: yes
                  - {key: x, name: Reject, close: Not planned}
                  - {key: 2, name: duplicate, close: duplicate}
                """).playbook();
        assertThat(playbook.outcomes())
                .extracting(Outcome::key)
                .containsExactly("1", "X", "2", "E", "A", "G", "I", "L");
        assertThat(playbook.outcomes().getFirst().changes())
                .isEqualTo(ChangeSet.builder()
                        .addLabels(List.of("bug"))
                        .milestone("1.10")
                        .assign(List.of("kim", "ana"))
                        .execute(true)
                        .build());
        assertThat(playbook.outcome("2").orElseThrow().ask()).containsExactly(Outcome.Ask.DUPLICATE_OF);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {key: 1, name: A, add_lables: x}                 | There is no field “add_lables” here. Did you mean “add_labels”?
            {key: 1, name: A, agent: claude}                 | There is no field “agent” here
            {key: Q, name: A}                                | must be a digit, or one of E A G I D X L
            {key: 0, name: Other}                            | The key 0 is taken by “First”
            {key: 1, name: FIRST}                            | Another outcome is called
            {key: 1}                                         | needs a name
            {key: 1, name: A, close: not_planed}             | Did you mean “not_planned”?
            {key: 1, name: A, ask: [label]}                  | Did you mean “labels”?
            {key: 1, name: A, comment: "Hi @{auther}"}       | Did you mean {author}?
            {key: 1, name: A, assign: Kim Lee}               | is not a GitHub login
            {key: 1, name: A, execute: true, transfer: a/b}  | cannot be executed too
            {key: 1, name: A, add_labels: x, remove_labels: X} | both added and removed
            """)
    void aFaultNamesItsLineAndLeavesTheDefault(String outcome, String message) {
        TeamSetup setup = TeamSetup.DEFAULT.withStored(read("outcomes:\n  - {key: 0, name: First}\n  - " + outcome));
        assertThat(setup.problems())
                .singleElement()
                .asString()
                .startsWith("docket.yml, line 3: ")
                .contains(message);
        assertThat(setup.playbook()).isEqualTo(Playbook.DEFAULT);
        assertThat(setup.isBroken()).isTrue();
    }

    @Test
    void aNewerVersionIsNotGuessedAt() {
        assertThat(read("version: 2\nstages: []").faults())
                .singleElement()
                .asString()
                .contains("line 1", "update Docket");
    }

    @Test
    void theSchemaForEditorsSaysWhatTheReaderTakes() throws IOException {
        JsonNode schema = Json.parse(Files.readString(Path.of("docs/playbook.schema.json")));
        JsonNode outcome = schema.at("/definitions/outcome/properties");
        assertThat(schema.path("properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(PlaybookReader.FIELDS);
        assertThat(schema.at("/definitions/queue/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(PlaybookReader.QUEUE_FIELDS);
        assertThat(outcome.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(PlaybookReader.OUTCOME_FIELDS);
        assertThat(schema.at("/definitions/ask/enum")).map(JsonNode::asText).isEqualTo(names(Outcome.Ask.values()));
        assertThat(outcome.at("/close/enum")).map(JsonNode::asText).isEqualTo(names(ChangeSet.Close.values()));
        assertThat(outcome.at("/comment/description").asText()).contains(PlaybookReader.PLACEHOLDERS);
        for (char key = '0'; key <= 'z'; key++) {
            assertThat(read("outcomes: {name: N, key: '" + key + "'}").faults().isEmpty())
                    .as("the key %s", key)
                    .isEqualTo(String.valueOf(key)
                            .matches(outcome.at("/key/pattern").asText()));
        }
    }

    private static List<String> names(Enum<?>[] constants) {
        return Stream.of(constants)
                .map(constant -> Texts.lower(constant.name()))
                .toList();
    }
}
