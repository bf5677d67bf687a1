package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.Action;
import org.junit.jupiter.api.Test;

class AgentChoiceViewModelTest extends ViewModelFixture {
    @Test
    void startsFromTheSavedAgentAndRefusesWhatIsNoCap() {
        world.connect();
        AgentChoiceViewModel model = models.agentChoice();
        assertThat(model.spend(2)).isEmpty();
        model.list();
        assertThat(model.spend(2)).isEqualTo("2 issues with Devin, at most 20 ACUs in all (10 each).");
        model.cap.set("lots");
        Action action = desk.action();
        model.whenReady(repo, "", action, (_, _) -> close());
        desk.settle();
        assertThat(action.error().get()).contains("whole number");
        assertThat(closed).isZero();
    }
}
