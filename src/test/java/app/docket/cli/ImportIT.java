package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Received;
import app.docket.model.IssueLabel;
import app.docket.testing.JarTest;
import app.docket.triage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportIT extends JarTest {
    final List<Received> writes = new CopyOnWriteArrayList<>();

    @BeforeEach
    void listen() {
        jar.demo.gitHub.server.onRequest(request -> {
            if (!request.method().equals("GET") && request.path().contains("/issues")) {
                writes.add(request);
            }
        });
    }

    private String save(String name, String text) throws IOException {
        return Files.writeString(jar.home.resolve(name), text).toString();
    }

    @ParameterizedTest
    @CsvSource({"yaml,--state=all", "csv,--state=all", "csv,--page-size=100"})
    void anExportWritesOnlyWhatWasEditedInIt(String format, String option) throws IOException {
        jar.demo.shop.addIssue(
                500,
                "=Odd: \"title\" #1",
                "- a list\r\n\u001b[31mred\u2028 \n\n",
                "ana",
                List.of(IssueLabel.of("a, b", null), IssueLabel.of("c; d", null), IssueLabel.of("1.10", null)),
                Instant.parse("2026-01-01T00:00:00Z"));
        jar.demo.shop.addIssue(501, "EDIT ME", "'=quoted", "ana", List.of(), Instant.parse("2026-01-01T00:00:00Z"));
        String export = jar.start("issues", jar.repo, "--format", format, option)
                .exits(0)
                .out();
        String file = save("export." + format, export.replace("EDIT ME", "Edited"));
        assertThat(jar.start("import", jar.repo, file, "--update-existing", "--yes", "--json")
                        .exits(0)
                        .json())
                .hasSizeGreaterThan(10)
                .filteredOn(row -> !Json.text(row, "report").equals("Unchanged"))
                .map(Object::toString)
                .containsExactly(
                        "{\"number\":501,\"change\":\"title\",\"value\":\"Edited\",\"status\":\"done\",\"report\":\"Changed\"}");
        assertThat(writes).hasSize(1);
    }

    @Test
    void severalFilesShareAMappingAndATemplate() throws IOException {
        String sheet = save("sheet.csv", "Summary;os\nFrom a sheet;Linux\n");
        String list = save("list.yml", "issues:\n  - {Summary: From a list, data: {os: macOS}}\n");
        String template = save("body.md", "Seen on {{ os }}.");
        jar.start("import", jar.repo, sheet, list, "--map", "Summary=title", "--template", template, "--yes")
                .exits(0);
        assertThat(jar.demo.shop.entries.values())
                .map(issue -> Json.text(issue, "title") + ": " + Json.text(issue, "body"))
                .containsOnlyOnce("From a sheet: Seen on Linux.", "From a list: Seen on macOS.");
        assertThat(writes).hasSize(2);
    }

    @Test
    void createsOnlyWhenToldToAndOnlyOnce() throws IOException {
        String file = save("new.yml", "issues:\n  - title: Brand new\n    labels: bug\n");
        assertThat(jar.start("import", jar.repo, file).exits(2).err()).contains("Brand new", "--yes");
        assertThat(writes).isEmpty();
        assertThat(jar.start("import", jar.repo, file, "--yes").exits(0).out()).contains("done", "Brand new");
        assertThat(jar.start("import", jar.repo, file, "--yes").exits(0).out()).contains("Already exists");
        assertThat(writes).hasSize(1);
    }
}
