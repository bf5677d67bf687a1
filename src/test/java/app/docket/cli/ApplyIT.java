package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Received;
import app.docket.testing.JarTest;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class ApplyIT extends JarTest {
    @Test
    void aDraftedPlaybooksDecisionsAreCheckedAndThenAppliedOnce() throws IOException {
        Files.writeString(
                jar.home.resolve("own.yml"),
                jar.start("playbook", jar.repo, "--init").exits(0).out());
        String decisions =
                "issues:\n  - {number: 72, outcome: question, reply: See the guide.}\n  - {number: 74, outcome: d, duplicate_of: %d}";
        List<Received> seen = new CopyOnWriteArrayList<>();
        jar.demo.gitHub.server.onRequest(seen::add);

        Files.writeString(jar.home.resolve("m.yml"), decisions.formatted(9999));
        assertThat(apply(1, "--yes").findValuesAsText("status")).contains("planned", "failed");
        Files.writeString(jar.home.resolve("m.yml"), decisions.formatted(88));
        assertThat(jar.start("apply", jar.repo, "m.yml", "--playbook", "own.yml")
                        .exits(2)
                        .err())
                .contains("Add --yes", "See the guide.");
        assertThat(seen).noneMatch(ApplyIT::writes);

        assertThat(apply(0, "--yes").findValuesAsText("status")).containsOnly("done");
        assertThat(jar.demo.shop.entries.get(74).path("state_reason").asText()).isEqualTo("duplicate");
        seen.clear();
        assertThat(apply(0, "--yes").findValuesAsText("status")).containsOnly("skipped");
        assertThat(seen).noneMatch(ApplyIT::writes);
        assertThat(jar.home.resolve("m.yml")).hasContent(decisions.formatted(88));
    }

    @Test
    void aPlanIsExecutedOnceAlsoFromACopyOfTheFile() throws IOException {
        jar.start("scope", jar.repo, "88").exits(0);
        for (String status : List.of("done", "skipped")) {
            Files.writeString(jar.home.resolve("m.yml"), "issues: {number: 88, outcome: E}");
            assertThat(jar.start("apply", jar.repo, "m.yml", "--yes", "--json")
                            .exits(0)
                            .json()
                            .findValuesAsText("status"))
                    .containsExactly(status);
        }
        assertThat(jar.demo.devin.sessions()).hasSize(1);
    }

    @Test
    void aPlaybooksProblemsFailItsCheck() {
        jar.demo.shop.setup.playbook("outcomes: {key: 1, name: Bug, add_labels: bgu}");
        JsonNode checked = jar.start("playbook", jar.repo, "--json").exits(1).json();
        assertThat(checked.at("/outcomes/0/name").asText()).isEqualTo("Bug");
        assertThat(checked.at("/problems/0").asText()).contains("line 1", "Did you mean “bug”?");
    }

    private JsonNode apply(int code, String flag) {
        return jar.start("apply", jar.repo, "m.yml", "--playbook", "own.yml", "--json", flag)
                .exits(code)
                .json();
    }

    private static boolean writes(Received request) {
        return !request.method().equals("GET") && !request.path().endsWith("/graphql");
    }
}
