package app.docket.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.triage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The token and key are markers, which {@link Jar} looks for in all output. The issue's text is another. */
class VerboseIT extends JarTest {
    private static final String PRIVATE = "Confidential words";

    @BeforeEach
    void markTheIssue() {
        jar.demo.shop.entries.get(88).put("title", PRIVATE).put("body", "These are " + PRIVATE + " too.");
    }

    private static String log(Jar.Running run) {
        return run.err().lines().filter(line -> line.matches("\\d{4}-.*")).collect(Collectors.joining("\n"));
    }

    @Test
    void requestsAndTransitionsAreLoggedAndNothingIsWrittenToDisk() throws IOException {
        jar.demo.devin.server.failNext("POST .*/messages", Fault.status(429));
        Jar.Running run = jar.start("scope", jar.repo, "88", "--follow-up", PRIVATE, "--execute", "--json", "--verbose")
                .exits(0);
        assertThat(run.json().at("/0/status").asText()).isEqualTo("pr_submitted");
        assertThat(run.err()).startsWith("Docket ");
        assertThat(log(run))
                .containsPattern("GitHub GET /api/v3/repos/acme/shop 200 in \\d+ ms")
                .containsPattern("Devin POST \\S+/messages 429")
                .contains("Failure RATE_LIMIT")
                .containsSubsequence(
                        "#88 open -> queued: new run with devin",
                        "#88 scoping -> plan_ready: turn 1 (scope), session waiting, report plan_ready of turn 1",
                        "#88 plan_ready -> executing: turn 3 (execute) was asked for",
                        "#88 executing -> pr_submitted")
                .doesNotContain("Confidential", "Bearer", "?");
        try (Stream<Path> files = Files.walk(jar.home)) {
            assertThat(files.filter(Files::isRegularFile)).containsExactlyInAnyOrder(run.stdout(), run.stderr());
        }
    }

    @Test
    void anAgentsEventsAreLoggedByName() {
        Jar.Running run = jar.start(
                        "--verbose",
                        "scope",
                        jar.repo,
                        "88",
                        "--agent-command",
                        FakeAgent.install(jar.home, "asks"),
                        "--execute",
                        "--yes")
                .exits(0);
        assertThat(log(run))
                .containsSubsequence(
                        "<- initialize",
                        "<- session/prompt",
                        "-> session/request_permission",
                        "stopReason=end_turn",
                        "git push to acme/shop: OK")
                .doesNotContain("Confidential", "// fixed");
    }

    @Test
    void anAgentsLastWordsAreLoggedWithoutItsKeyOrTheIssue() throws IOException {
        jar.environment.put("MODEL_API_KEY", "MARKER-of-the-model");
        Path agent = Files.writeString(jar.home.resolve("agent.sh"), """
                while read -r line; do
                  id=$(echo "$line" | sed 's/^{"id":\\([0-9]*\\).*/\\1/')
                  case $line in
                    *session/prompt*) echo "Quota gone for $MODEL_API_KEY at: $(echo "$line" | grep -o 'These are[^.]*')" >&2; exit 7;;
                    *) echo '{"jsonrpc":"2.0","id":'$id',"result":{"protocolVersion":1,"sessionId":"s"}}';;
                  esac
                done
                """);
        Jar.Running run = jar.start("scope", jar.repo, "88", "--agent-command", "sh " + agent, "--verbose")
                .exits(1);
        assertThat(log(run))
                .contains("exit code 7; stderr: Quota gone for [hidden] at: [quoted]")
                .doesNotContain("Confidential");
    }

    @Test
    void anUnreadableAnswerNamesItsEndpointAndField() {
        jar.demo.gitHub.server.failNext(
                "GET .*/acme/shop",
                new Fault.Instead(
                        Reply.json(200, Json.object().put("id", PRIVATE).put("full_name", "acme/shop"))));
        assertThat(jar.start("issues", jar.repo, "--verbose").exits(1).err())
                .contains("GET /api/v3/repos/acme/shop: \"id\" has the wrong type")
                .doesNotContain("Confidential");
    }

    @ParameterizedTest
    @ValueSource(strings = {"issues", "pr", "doctor acme/shop"})
    void theOtherCommandsLogToStderrAlone(String command) {
        Jar.Running run =
                jar.start((command + " --demo --json --verbose").split(" ", -1)).exits(0);
        assertThat(run.json().isContainerNode()).isTrue();
        assertThat(log(run)).contains("GitHub GET");
    }
}
