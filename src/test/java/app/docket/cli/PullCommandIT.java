package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedPull;
import app.docket.testing.JarTest;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class PullCommandIT extends JarTest {
    @Test
    void theCheckoutsPullRequestIsWaitedForFilteredAndAnswered() throws IOException {
        SimulatedPull pull = jar.demo.shop.addPull("Fix", "Closes #80", "ana", "fix", "main");
        pull.comment("rabbit[bot]", "a.ts", 1, "Rename it.");
        Files.writeString(Files.createDirectory(jar.home.resolve(".git")).resolve("HEAD"), "ref: refs/heads/fix\n");
        Files.writeString(jar.home.resolve(".git/config"), "[remote \"origin\"]\nurl = " + jar.repo + ".git\n");
        pull.workflowRun("Slow", null);

        var waited = jar.start("pr", "--wait", "--timeout", "1s", "--no-bots", "--json")
                .exits(1);
        assertThat(waited.err()).contains(pull.url, "Timed out", "Not listed: 2 tasks by rabbit[bot]");
        JsonNode status = waited.json();
        assertThat(status.path("tasks").findValuesAsText("author")).containsOnly("tomek");
        assertThat(status.path("blockers").toString()).contains("2 review threads are open");
        assertThat(status.at("/failing_checks/0/summary").asText()).contains("an empty list costs nothing");

        assertThat(jar.start("pr", "--resolve", "all", "--yes").exits(0).out()).contains("Nothing was pushed");
        pull.pushes.incrementAndGet();
        assertThat(jar.start("pr", "--author", "@Rabbit", "--resolve", "all")
                        .exits(1)
                        .err())
                .contains("Rename it.", "Add --yes");
        assertThat(pull.reviewComments).hasSize(2);
        JsonNode answered = jar.start("pr", "--author", "@Rabbit", "--resolve", "all", "--yes", "--json")
                .exits(0)
                .json();
        assertThat(answered.path("threads").findValuesAsText("status")).containsExactly("done");
        assertThat(pull.resolvedThreads)
                .containsExactly(pull.reviewComments.get(1).path("id").asLong());
    }
}
