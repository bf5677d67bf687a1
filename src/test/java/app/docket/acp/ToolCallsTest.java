package app.docket.acp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.guard.Approvals;
import app.docket.guard.CheckoutBoundary;
import app.docket.model.Permission;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class ToolCallsTest {
    @TempDir
    Path folder;

    private JsonNode call(String json) {
        JsonNode call = Json.parseOrMissing(json.replace('\'', '"').replace("HERE", folder.toString()));
        assertThat(call.isObject()).isTrue();
        return call;
    }

    private Permission request(String json) {
        return new ToolCalls(folder).permission(call(json));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'kind': 'read', 'title': 'Read File'}                                | Reading a file
            {'kind': 'read', 'title': 'read', 'rawInput': {'filePath': 'HERE/a'}} | Reading a
            {'kind': 'read', 'title': 'List files in src'}                        | List files in src
            {'kind': 'edit', 'title': 'Preparing file…'}                          | Editing a file
            {'kind': 'execute', 'title': 'Terminal'}                              | Running a command
            {'kind': 'execute', 'title': 'npm test'}                              | Running npm test
            {'kind': 'search', 'title': 'grep'}                                   | Searching
            {'kind': 'search', 'title': 'Searching for coupon'}                   | Searching for coupon
            """)
    void progressIsPutInWords(String json, String words) {
        assertThat(new ToolCalls(folder).describe(call(json))).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'kind': 'read', 'rawInput': {'path': 'HERE/src/new.txt'}}                     | true
            {'kind': 'read', 'rawInput': {'uri': 'file://HERE/a'}}                         | true
            {'kind': 'search', 'rawInput': {'pattern': '/api/orders'}}                     | true
            {'kind': 'think'}                                                              | true
            {'kind': 'read', 'title': 'Read something'}                                    | false
            {'kind': 'read', 'rawInput': {'absolute_path': 'HERE-other/a'}}                | false
            {'kind': 'read', 'rawInput': {'paths': ['a', '~/a']}}                          | false
            {'kind': 'read', 'rawInput': {'files': [{'name': '../a'}]}}                    | false
            {'kind': 'read', 'rawInput': {'path': '$HOME/a'}}                              | false
            {'kind': 'read', 'rawInput': {'path': 'out/missing'}}                          | false
            {'kind': 'read', 'rawInput': {'path': 'out/../a'}}                             | false
            {'kind': 'read', 'rawInput': {'path': 'missing/../out/a'}}                     | false
            {'kind': 'read', 'locations': [{'path': 'a'}], 'rawInput': {'target': '/usr'}} | false
            {'kind': 'read', 'locations': [{'path': 'a'}], 'rawInput': {'command': 'sh a'}}| false
            {'kind': 'search', 'rawInput': {'pattern': '/usr/**'}}                         | false
            {'kind': 'search', 'rawInput': {'pattern': '{a,../b}/*'}}                      | false
            {'kind': 'search', 'title': 'grep key /usr/share'}                             | false
            """)
    void onlyALookInsideTheCheckoutIsAllowedUnasked(String json, boolean allowed, @TempDir Path elsewhere)
            throws IOException {
        Files.createSymbolicLink(folder.resolve("out"), elsewhere);
        assertThat(new Approvals().decide(request(json), new CheckoutBoundary(folder), true))
                .isCompletedWithValue(allowed);
    }

    @Test
    void aCommandShowsItsArgumentsAndItsFolder() {
        Permission request =
                request("{'kind': 'execute', 'rawInput': {'command': ['sh', '-c', 'a b'], 'cwd': '/usr'}}");
        assertThat(request.command()).isEqualTo("sh -c 'a b'");
        assertThat(request.title()).endsWith("(in /usr)");
    }

    @Test
    void aDiffHasAHunkForEachPlaceThatChanges() throws IOException {
        Files.writeString(
                folder.resolve("a"),
                IntStream.rangeClosed(1, 20)
                        .mapToObj(line -> line == 2 || line == 18 ? "x = old;\r\n" : line + "\r\n")
                        .collect(joining()));
        assertThat(request(
                                "{'kind': 'edit', 'rawInput': {'replace_all': true},"
                                        + " 'content': [{'type': 'diff', 'path': 'HERE/a', 'oldText': 'old', 'newText': 'new'}]}")
                        .diff())
                .isEqualTo("@@ a\n 1\n-x = old;\n+x = new;\n 3\n 4\n 5\n"
                        + "@@ a:15\n 15\n 16\n 17\n-x = old;\n+x = new;\n 19\n 20");
    }

    @Test
    void writingOverAFileShowsWhatIsLost() throws IOException {
        Files.writeString(folder.resolve("a"), "kept\nlost\n");
        assertThat(request("{'kind': 'edit', 'rawInput': {'file_path': 'a', 'content': 'kept'}}")
                        .diff())
                .isEqualTo("@@ a\n kept\n-lost");
    }

    @Test
    void copilotsOwnDiffIsShownAsADiff() {
        Permission request = request(
                "{'kind': 'edit', 'rawInput': {'fileName': 'HERE/a', 'diff': '\\n--- a\\n+++ b\\n@@ -1 +1 @@\\n-x\\n+y\\n'}}");
        assertThat(request.diff()).isEqualTo("@@ a\n@@ -1 +1 @@\n-x\n+y");
        assertThat(request.command()).isEmpty();
    }
}
