package app.docket.ui.run;

import static app.docket.testing.Saved.loadPlan;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class NextSessionViewModelTest extends ViewModelFixture {
    private NextSessionViewModel confirmed(String followUp) {
        loadPlan(world, 88);
        loadPlan(world, 87);
        NextSessionViewModel model = models.nextSession(world.key(88), followUp);
        model.choice.list();
        desk.settle();
        model.choice.cap.set("3");
        model.confirm(this::close);
        desk.settle();
        return model;
    }

    @Test
    void aFollowUpStartsOneSessionWithTheChosenCap() {
        assertThat(confirmed("Mind the API").spend().get()).isEqualTo("1 issue with Devin, at most 3 ACUs.");
        assertThat(world.settled(88).order().maxAcu()).isEqualTo(3);
        assertThat(world.told().getFirst()).contains("A saved plan", "Mind the API");
        assertThat(world.run(87).order().maxAcu()).isEqualTo(10);
    }

    @Test
    void choosingForTheMeetingCoversEverySavedPlanAndStartsNothing() {
        confirmed("");
        world.time.settle();
        assertThat(closed).isOne();
        assertThat(world.runs.nextSession(world.key(87))).endsWith("at most 3 ACUs.");
        assertThat(world.devin.sessions()).isEmpty();
    }
}
