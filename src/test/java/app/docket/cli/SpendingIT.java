package app.docket.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedSession;
import app.docket.model.ChatMessage;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The command line spends only what was asked for, and loses no instruction. */
class SpendingIT extends JarTest {
    private Jar.Running nightly(String... more) {
        return jar.start(Stream.concat(Stream.of("scope", jar.repo, "--label", "a11y", "--json"), Stream.of(more))
                .toArray(String[]::new));
    }

    private SimulatedSession session(int issue) {
        return jar.demo.devin.sessions().stream()
                .filter(session -> session.tags().contains("docket-issue:" + issue))
                .toList()
                .getLast();
    }

    private void savePreferences(String json) throws IOException {
        Files.writeString(
                Files.createDirectories(jar.home.resolve(".config/docket")).resolve("preferences.json"), json);
    }

    @Test
    void aNightlyJobLeavesStoppedAndFailedSessionsAloneAndCountsWhatCanSpend() {
        jar.demo.devin.scripts.put(47, Script.generic(47, Quirk.CRASHES));
        nightly("--yes", "--max-acu", "4").exits(1);
        jar.demo.devin.putAside(session(65), true);
        int saidBefore = session(65).messages.size();
        assertThat(nightly("--execute").exits(2).err()).contains("1 earlier session", "at most 4 ACUs");

        Jar.Running night = nightly("--execute", "--yes").exits(0);
        assertThat(night.err()).contains("#65 is left alone: its session is archived", "#47 is left alone");
        assertThat(night.json().findValuesAsText("left_alone")).containsExactly("false", "true", "true");
        assertThat(night.json().at("/0/status").asText()).isEqualTo("pr_submitted");
        assertThat(nightly("--execute", "--yes").exits(0).err()).contains("Nothing new to scope or execute");
        assertThat(jar.demo.devin.sessions()).hasSize(3);
        assertThat(session(65).messages).hasSize(saidBefore);

        jar.demo.devin.scripts.remove(47);
        Jar.Running revived = nightly("--execute", "--yes", "--revive").exits(0);
        assertThat(revived.err()).contains("2 earlier sessions", "at most 8 ACUs");
        assertThat(revived.json().findValuesAsText("status")).containsOnly("pr_submitted");
    }

    @Test
    void aCapIsAFailureThatKeepsTheDraftAndOnlyANewCapGoesOn() {
        jar.demo.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        Jar.Running capped =
                jar.start("scope", jar.repo, "88", "--execute", "--json").exits(1);
        String id = session(88).id;
        assertThat(capped.json().at("/0/pr_url").asText()).isEqualTo(jar.repo + "/pull/90");
        assertThat(capped.err()).contains("--session " + id + " --execute --max-acu N");
        jar.start("scope", jar.repo, "--session", id, "--execute").exits(1);
        assertThat(jar.demo.devin.sessions()).hasSize(1);

        JsonNode raised = jar.start("scope", jar.repo, "--session", id, "--max-acu", "50", "--json")
                .exits(0)
                .json();
        assertThat(raised.at("/0/status").asText()).isEqualTo("pr_submitted");
        assertThat(session(88).request.path("max_acu_limit").asInt()).isEqualTo(50);
        assertThat(session(88).request.path("prompt").asText())
                .contains(raised.at("/0/plan/summary").asText());
    }

    @Test
    void aSessionsCapCannotBeLowered() {
        jar.start("scope", jar.repo, "88").exits(0);
        assertThat(jar.start("scope", jar.repo, "--session", session(88).id, "--execute", "--max-acu", "2")
                        .exits(2)
                        .err())
                .contains("cap of 10");
        assertThat(session(88).messages).hasSize(2);
    }

    @Test
    void theCommandPrintedAfterAnInterruptDoesWhatWasLeft() throws IOException {
        String words = "Don't touch $HOME;\nkeep `it`";
        Jar.Running run = jar.start(
                "scope",
                jar.repo,
                "88",
                "--follow-up",
                words,
                "--follow-up=-two",
                "--max-acu",
                "5",
                "--execute",
                "--branch",
                "fix/it");
        Outside.eventually(run::err, () -> !jar.demo.devin.sessions().isEmpty());
        session(88).held = true;
        run.process().toHandle().destroy();
        String printed = run.exits(143).err().replaceFirst("(?s).*Continue with:\\s+docket ", "");
        assertThat(printed).as("a cap asks for a new session").doesNotContain("--max-acu");
        session(88).held = false;
        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\0' " + printed).start();
        jar.start(new String(shell.getInputStream().readAllBytes(), UTF_8).split("\0", 0))
                .exits(0);
        assertThat(jar.demo.devin.sessions()).hasSize(1);
        assertThat(session(88).messages.stream()
                        .filter(message -> !message.fromAgent())
                        .map(ChatMessage::text))
                .satisfiesExactly(
                        text -> assertThat(text).contains("Turn: 1"),
                        text -> assertThat(text).contains(words),
                        text -> assertThat(text).contains("-two"),
                        text -> assertThat(text).contains("fix/it"));
    }

    @Test
    void anInterruptNamesTheIssuesThatNeverStarted() {
        jar.demo.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        Jar.Running run = jar.start("scope", jar.repo, "88", "87", "85", "--parallel", "1", "--context", "Be brief");
        Outside.eventually(run::err, () -> run.err().contains("Scoping"));
        run.process().toHandle().destroy();
        assertThat(run.exits(143).err()).contains(jar.repo + " 87 85 --agent devin --context 'Be brief'");
        assertThat(jar.demo.devin.sessions()).hasSize(1);
    }

    @Test
    void damagedPreferencesNeverChooseDevinOrAHigherCap() throws IOException {
        savePreferences("{\"version\":1,\"text_size\":1000,\"agent\":\"opencode\",\"spend_cap\":2}");
        assertThat(jar.start("scope", jar.repo, "88").exits(1).err()).contains("OpenCode");
        savePreferences("{\"theme\": dark, \"agent\":\"opencode\",\"spend_cap\":2}");
        assertThat(jar.start("scope", jar.repo, "88").exits(1).err()).contains("No agent is chosen");
        assertThat(jar.start("scope", jar.repo, "88", "--agent", "devin")
                        .exits(1)
                        .err())
                .contains("cap is not known");
        assertThat(jar.demo.devin.sessions()).isEmpty();
        savePreferences("{\"text_size\":1000,\"spend_cap\":2}");
        assertThat(jar.start("scope", jar.repo, "88").exits(0).err()).contains("text_size");
        assertThat(session(88).request.path("max_acu_limit").asInt()).isEqualTo(2);
    }
}
