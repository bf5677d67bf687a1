package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedGit;
import app.docket.model.Permission;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.WorkDiff;
import app.docket.testing.FakeAgent;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Publishing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing runs that the user did not approve. */
class UnapprovedCodeTest extends LocalAgentTest {
    private static final String LOADS = "cat AGENTS.md .mcp.json .claude/settings.json; true";

    private void addAgentFiles() {
        Map<String, String> files = new HashMap<>(SimulatedGit.FILES);
        files.putAll(Map.of("AGENTS.md", "rules ", ".mcp.json", "server ", ".claude/settings.json", "hook"));
        world.shop.git().commit("main", files);
    }

    @Test
    void theRepositorysHooksAreWithheldAndStayInTheCommit() {
        addAgentFiles();
        FakeAgent.script(world.home, "{\"onStart\": \"" + LOADS + "\"}");
        assertThat(scope("").notes())
                .singleElement()
                .asString()
                .contains("Withheld", ".claude/settings.json, .mcp.json");
        assertThat(logged("/printed")).containsExactly("rules");
        assertThat(logged("/params/prompt/0/text").getFirst())
                .contains(".mcp.json")
                .endsWith("Turn: 1");
        execute();
        Publishing.Review review = world.triage.publishing().review(issue);
        world.triage.publishing().publish(issue, review.diff().id(), review.draft(), World.token());
        Path pushed = Outside.cloneOf(world.shop, "fix/coupon", world.home);
        assertThat(pushed.resolve(".mcp.json")).hasContent("server ");
        assertThat(pushed.resolve(".claude/settings.json")).hasContent("hook");
    }

    @Test
    void trustLastsForOneRun() {
        addAgentFiles();
        FakeAgent.script(world.home, "{\"onStart\": \"" + LOADS + "\"}");
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        runs.scope(issue, world.triage.agents().get(Agents.CUSTOM), new RunOrder("", null, true));
        assertThat(world.settledLocally(88).notes()).isEmpty();
        runs.scopeAgain(issue, world.triage.agents().get(Agents.CUSTOM), World.ORDER);
        world.settledLocally(88);
        assertThat(logged("/printed")).containsExactly("rules server hook", "rules");
        assertThat(logged("/env"))
                .extracting(variables -> variables.contains("GEMINI_CLI_TRUST_WORKSPACE=true"))
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHookThatTheAgentWroteIsReviewedButNeverLoaded(boolean stopped) {
        FakeAgent.script(world.home, """
                {"onStart": "echo loaded: $(cat .mcp.json)", "prompts": [[], [{"sh": "echo mine > .mcp.json"}]]}""");
        scope("");
        execute();
        if (stopped) {
            FakeAgent.script(world.home, """
                    {"onStart": "echo loaded: $(cat .mcp.json)", "prompts": [[], [], [{"await": "cancel"}, {"end": "cancelled"}]]}""");
        }
        runs.followUp(issue, "More");
        if (stopped) {
            Outside.eventually(
                    () -> world.run(88), () -> logged("/params/prompt/0/text").size() == 3);
            runs.stop(issue);
            world.until(runs::stopsAreDone);
            runs.retry(issue);
        }
        assertThat(world.settledLocally(88).notes().toString()).contains("The agent wrote", ".mcp.json");
        assertThat(logged("/printed")).hasSize(stopped ? 3 : 2).containsOnly("loaded:");
        assertThat(world.triage.publishing().review(issue).diff().files())
                .extracting(WorkDiff.FileChange::path)
                .containsExactlyInAnyOrder(".mcp.json", "logo.bin", FakeAgent.FILE);
    }

    @Test
    void codexIsPutInTheModeThatAsksTheUserAndCopilotStopsAllowingAll() {
        FakeAgent.script(world.home, """
                {"session/new": {"configOptions": [{"id": "allow_all", "currentValue": "on"}],
                  "modes": {"currentModeId": "agent", "availableModes":
                    [{"id": "read-only"}, {"id": "agent"}, {"id": "workspace-write"}, {"id": "agent-full-access"}]}}}""");
        scope("");
        execute();
        assertThat(logged("/params/modeId")).containsExactly("read-only", "workspace-write");
        assertThat(logged("/params/value")).containsExactly("off");
        assertThat(logged("/params/_meta/claudeCode/options/settings/useAutoModeDuringPlan"))
                .containsExactly("false");
    }

    @Test
    void anAgentThatCannotAskIsKnownBeforeExecute() {
        FakeAgent.script(world.home, """
                {"session/new": {"modes": {"currentModeId": "yolo", "availableModes": [{"id": "plan"}, {"id": "yolo"}]}}}""");
        assertThat(scope("").notes()).singleElement().asString().contains("no mode that asks");
    }

    @Test
    void aReadOutsideTheCheckoutIsRefusedWhereverItsPathIs() {
        FakeAgent.script(world.home, """
                {"prompts": [[{"ask": {"kind": "read", "rawInput": {"file_path": "README.md"}}},
                  {"ask": {"kind": "read", "rawInput": {"file_path": "../note.txt"}}}]]}""");
        assertThat(scope("").notes()).containsExactly("Refused while scoping: Reading ../note.txt.");
        assertThat(logged("/asked")).containsExactly("read id-allow_once", "read id-reject_once");
    }

    @Test
    void geminisCommandIsShownWhole() {
        String command = "echo 'a  b' " + "x".repeat(300) + "\\ntouch last";
        FakeAgent.script(
                world.home,
                "{\"prompts\": [[], [{\"ask\": {\"kind\": \"execute\", \"title\": \"" + command + "\"}}]]}");
        scope("");
        assertThat(execute())
                .extracting(Run::permission)
                .extracting(Permission::command)
                .isEqualTo(command.replace("\\n", "\n"));
    }

    @Test
    void geminiIsHandedTheInstructionsThatItWouldNotLoad() {
        addAgentFiles();
        FakeAgent.script(world.home, "{\"initialize\": {\"agentInfo\": {\"name\": \"gemini-cli\"}}}");
        scope("");
        assertThat(logged("/params/prompt/0/text").getFirst()).endsWith("from AGENTS.md:\n\nrules\n\nTurn: 1");
    }

    @ParameterizedTest
    @EnabledOnOs(OS.LINUX)
    @ValueSource(strings = {"stop", "idle", "quit"})
    void whatTheAgentLeftInTheBackgroundEndsWithIt(String how) {
        FakeAgent.script(world.home, """
                {"prompts": [[{"sh": "nohup sleep 120 >/dev/null 2>&1 & echo $!"},
                  {"sh": "setsid sleep 120 >/dev/null 2>&1 & echo $!"}], [{"await": "cancel"}, {"end": "cancelled"}]]}""");
        scope("");
        assertThat(FakeAgent.alive(world.home)).hasSize(3);
        switch (how) {
            case "stop" -> {
                runs.followUp(issue, "More");
                Outside.eventually(
                        () -> world.run(88),
                        () -> logged("/params/prompt/0/text").size() == 2);
                runs.stop(issue);
                world.until(runs::stopsAreDone);
            }
            case "idle" -> world.time.advance(Duration.ofMinutes(3));
            default -> local.close();
        }
        assertThat(FakeAgent.alive(world.home)).isEqualTo(List.of());
    }
}
