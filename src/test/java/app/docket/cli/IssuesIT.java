package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedRepo;
import app.docket.model.IssueLabel;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Queues, the export and duplicates, through the jar. */
class IssuesIT extends JarTest {
    SimulatedRepo big;
    String url;

    @BeforeEach
    void fill() {
        big = jar.demo.gitHub.addRepo("big/one");
        url = big.ref().webUrl();
        for (int number = 1; number <= 230; number++) {
            List<IssueLabel> labels = number <= 3 ? List.of(IssueLabel.of("new, unread", null)) : List.of();
            Instant created = Instant.parse("2025-01-01T00:00:00Z").plusSeconds(86_400L * number);
            big.addIssue(number, "Issue " + number, "Two\nlines", "ana", labels, created);
        }
        big.entries.get(2).put("title", "Invoice drops umlauts");
        big.entries.get(229).put("title", "No umlauts on the invoice");
        big.close(2, "kim", "not_planned");
    }

    @Test
    void aQueueKeepsItsOrderAndALinksSearchIsOnlyHintedAt() {
        big.setup.playbook("queues: [{name: Inbox, query: 'label:\"new, unread\" sort:created-asc'}]");
        Jar.Running queue = jar.start("issues", url, "--queue", "inbox", "--json");
        Jar.Running link = jar.start("issues", url + "/issues?q=label%3Abug", "--json");
        Jar.Running outside = jar.start("issues", url, "--query", "repo:acme/shop");
        assertThat(queue.exits(0).json().findValuesAsText("number")).containsExactly("1", "3");
        assertThat(link.exits(0).json()).hasSize(100);
        assertThat(link.err()).contains("--query 'label:bug'");
        assertThat(outside.exits(2).err()).contains("stays inside one repository");
    }

    @Test
    void anExportStreamsPastAHundredInEachFormat() throws IOException {
        Jar.Running yaml = jar.start("issues", url, "--state", "all", "--format", "yaml");
        Jar.Running csv = jar.start("issues", url, "--state", "ALL", "--format", "csv");
        Jar.Running json = jar.start("issues", url, "--since", "2025-03-01T12:00:00Z", "--json");
        JsonNode issues = new YAMLMapper().readTree(yaml.exits(0).out()).path("issues");
        assertThat(issues).hasSize(230);
        assertThat(issues.get(228).path("state_reason").asText()).isEqualTo("not_planned");
        assertThat(yaml.err()).contains("Read 100 issues", "Listed 230 issues");
        assertThat(csv.exits(0).out().split("\r\n", -1)).hasSize(232);
        assertThat(csv.out()).containsOnlyOnce("updated_at").contains("\"\"\"new, unread\"\"\"", "\"Two\nlines\"");
        assertThat(json.exits(0).json().findValuesAsText("number"))
                .hasSize(171)
                .startsWith("230")
                .endsWith("60");
    }

    @Test
    void anExportThatBreaksOffSaysSo() {
        jar.demo.gitHub.server.failWhen(
                request -> Optional.of(Fault.status(500)).filter(_ -> request.param("page", 1) == 2));
        assertThat(jar.start("issues", url, "--state", "open", "--json")
                        .exits(1)
                        .err())
                .contains("incomplete, after 100 issues");
    }

    @Test
    void duplicatesNamesTheOlderClosedIssue() {
        JsonNode best =
                jar.start("duplicates", url, "#229", "--json").exits(0).json().get(0);
        assertThat(best.fieldNames())
                .toIterable()
                .containsExactly("number", "title", "state", "url", "score", "shared_words");
        assertThat(best.path("number").asInt()).isEqualTo(2);
        assertThat(best.path("state").asText()).isEqualTo("closed");
    }
}
