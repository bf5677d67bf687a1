package app.docket.ui.pullrequest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Finding;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class PullViewModelTest extends ViewModelFixture {
    @Test
    void onlyTickedFindingsGoToTheAgentAndOutdateWhatWasRead() {
        world.connect();
        world.scope(88);
        world.execute(88);
        world.triage.pulls().refresh(repo, World.token());
        List<Finding> findings = world.run(88).pullStatus().findings();
        PullViewModel model = models.pull(world.run(88), desk.action());
        assertThat(model.canFix()).isFalse();
        assertThat(model.staleness()).isEmpty();
        assertThat(PullViewModel.title(findings.getFirst())).startsWith("Failed: ");
        model.tickAll();
        assertThat(model.ticked().get()).isEqualTo(findings);
        model.tick(findings.getFirst(), false);
        assertThat(model.canFix()).isTrue();
        model.askToFix();
        world.settled(88);
        assertThat(world.told().getLast()).contains("Review by").doesNotContain("Failed check");
        assertThat(models.pull(world.run(88), desk.action()).staleness())
                .startsWith("The agent has worked on it since");
    }
}
