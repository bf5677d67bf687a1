package app.docket.ui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.World;
import app.docket.triage.Agents;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class AgentListViewModelTest {
    @AutoClose
    private final World world = new World();

    @Test
    void followsTheUserFromNoAgentThroughItsAdapterToAChoice() throws IOException {
        world.environment.put("PATH", world.home.toString());
        assertThat(AgentListViewModel.of(world.triage.agents()).hint()).startsWith("No local agent");

        AgentListViewModel withoutAdapter = afterInstalling("codex");
        assertThat(withoutAdapter.hint()).isEmpty();
        assertThat(withoutAdapter.mayChange()).isTrue();
        assertThat(withoutAdapter.missingAdapters().getFirst().installCommand()).endsWith("/codex-acp");

        AgentListViewModel complete = afterInstalling("codex-acp");
        assertThat(complete.ready()).extracting(Agents.Choice::name).containsExactly("Codex");
        assertThat(complete.mayChange()).isFalse();
    }

    private AgentListViewModel afterInstalling(String program) throws IOException {
        assertThat(Files.createFile(world.home.resolve(program)).toFile().setExecutable(true))
                .isTrue();
        return AgentListViewModel.of(world.triage.agents());
    }
}
