package app.docket.acp;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.FakeAgent;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.triage.Agents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GettingStartedTest extends LocalAgentTest {
    private Path install(String program) throws IOException {
        Path file = Files.writeString(
                Files.createDirectories(world.home.resolve("bin")).resolve(program), "#!/bin/sh\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    @ParameterizedTest
    @CsvSource({
        "@agentclientprotocol/claude-agent-acp,claude-agent-acp --cli auth login",
        "@agentclientprotocol/codex-acp,codex-acp cli login",
        "Copilot,copilot login"
    })
    void aWrappedAgentsLoginCommandIsKnownFromItsGreeting(String name, String login) {
        FakeAgent.script(world.home, "{\"initialize\": {\"agentInfo\": {\"name\": \"" + name + "\"}}}");
        assertThat(scope("login").message()).endsWith("try again: " + login);
    }

    @ParameterizedTest
    @CsvSource({
        "codex-acp,Codex,codex-acp cli login",
        "npx -y @agentclientprotocol/claude-agent-acp@0.101.0,Claude Code,npx -y @agentclientprotocol/claude-agent-acp@0.101.0 --cli auth login",
        "CODEX_HOME=/c OPENAI_API_KEY=k codex-acp -v,Codex,env CODEX_HOME=/c codex-acp cli login",
        "npx other --name copilot,The custom agent,''"
    })
    void aCustomCommandLogsInTheWayItStarts(String command, String name, String login) throws IOException {
        install("codex-acp");
        AcpAgents agents = new AcpAgents(Map.of("PATH", install("npx").getParent() + ":/usr/bin"));
        assertThat(agents.custom(command).name()).isEqualTo(name);
        assertThat(agents.custom(command).loginCommand()).isEqualTo(login);
    }

    @ParameterizedTest
    @CsvSource({"OPENAI_API_KEY,PLAN_READY,''", "OTHER,FAILED,not logged in (Authentication required)"})
    void codexIsToldToUseTheKeyInItsEnvironment(String variable, RunState state, String message) {
        world.environment.put(variable, "its-own");
        FakeAgent.script(
                world.home, "{\"initialize\": {\"authMethods\": [{\"id\": \"chat-gpt\"}, {\"id\": \"api-key\"}]}}");
        assertThat(scope("login").state()).isEqualTo(state);
        assertThat(world.run(88).message()).contains(message);
        assertThat(logged("/params/methodId")).containsExactly("api-key");
    }

    @ParameterizedTest
    @CsvSource({
        "Copilot,Error: Authentication failed with provider (HTTP 401).,FAILED,try again: copilot login",
        "Copilot,Error: You have no quota left.,FAILED,reported an error: You have no quota",
        "other,Error: Unauthorized,FAILED,is not logged in",
        "other,Error: which browser shows it?,NEEDS_INPUT,which browser",
        "Copilot,Should a 401 Unauthorized log the user out?,NEEDS_INPUT,log the user out"
    })
    void anErrorSentAsTextIsAFailureAndAQuestionIsNot(String name, String text, RunState state, String message) {
        String turn = "[{\"say\": \"Info: Request failed. Retrying...\"}, {\"say\": \"" + text
                + "\"}, {\"end\": \"end_turn\"}]";
        FakeAgent.script(
                world.home,
                "{\"initialize\": {\"agentInfo\": {\"name\": \"" + name + "\"}}, \"prompts\": [" + turn + "," + turn
                        + "]}");
        Run run = scope("");
        assertThat(run.state()).isEqualTo(state);
        assertThat(run.message()).contains(message).doesNotContain("Retrying");
    }

    @Test
    void testDoesNotCallAnAgentWorkingThatSaysItIsLoggedOut() {
        assertThat(failureOf(
                        () -> world.triage.agents().test(Agents.CUSTOM, FakeAgent.install(world.home, "logged-out"))))
                .hasMessageContaining("not logged in");
    }

    @Test
    void anAgentWithoutItsAdapterIsToldTheOneCommand() throws IOException {
        install("codex");
        install("codex-acp");
        world.environment.put("PATH", install("claude").getParent().toString());
        Agents agents = world.triage.agents();
        String command = "npm install -g @agentclientprotocol/claude-agent-acp";
        assertThat(agents.missingAdapters()).singleElement().returns(command, missing -> missing.installCommand());
        assertThat(failureOf(() -> agents.get("claude"))).hasMessageContainingAll("needs its adapter", command);
    }

    @Test
    void progressReadsAsASentenceAndClaimsNoWaitThatThereIsNot() {
        Set<String> lines = ConcurrentHashMap.newKeySet();
        world.startLocally(88, "");
        Outside.eventually(() -> lines, () -> {
            lines.add(world.run(88).doing());
            return world.run(88).canExecute();
        });
        assertThat(lines).contains("Starting the custom agent").noneMatch(line -> line.contains("places"));
    }
}
