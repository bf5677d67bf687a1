package app.docket.ui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.FakeAgent;
import app.docket.triage.Agents;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class AgentListViewModelTest extends ViewModelFixture {
    private final AgentListViewModel model = models.agentList();

    private FoundAgents look() {
        model.lookForAgents();
        desk.settle();
        return model.found().get().orElseThrow();
    }

    @Test
    void theTestTriesTheCommandAsTyped() {
        model.command.set(FakeAgent.install(world.home, ""));
        model.test(AgentListViewModel.CUSTOM);
        desk.settle();
        assertThat(model.testResult().get()).startsWith("The custom agent works");
        model.command.set("no-such-agent");
        model.test(AgentListViewModel.CUSTOM);
        desk.settle();
        assertThat(model.testResult().get()).isEmpty();
        assertThat(model.test.error().get()).contains("no-such-agent");
    }

    @Test
    void followsTheUserFromNoAgentThroughItsAdapterToAChoice() throws IOException {
        world.environment.put("PATH", world.home.toString());
        assertThat(look().hint()).startsWith("No local agent");

        FoundAgents withoutAdapter = afterInstalling("codex");
        assertThat(withoutAdapter.hint()).isEmpty();
        assertThat(withoutAdapter.mayChange()).isTrue();
        assertThat(withoutAdapter.missingAdapters().getFirst().installCommand()).endsWith("/codex-acp");

        FoundAgents complete = afterInstalling("codex-acp");
        assertThat(complete.ready()).extracting(Agents.Choice::name).containsExactly("Codex");
        assertThat(complete.mayChange()).isFalse();
    }

    private FoundAgents afterInstalling(String program) throws IOException {
        assertThat(Files.createFile(world.home.resolve(program)).toFile().setExecutable(true))
                .isTrue();
        return look();
    }
}
