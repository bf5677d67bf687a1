package app.docket.ui.run;

import static app.docket.testing.Saved.loadPlan;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class ExecuteViewModelTest extends ViewModelFixture {
    private ExecuteViewModel executing(int number) {
        world.connect();
        world.scope(number);
        return models.execute(world.key(number));
    }

    @Test
    void theBranchIsCheckedAsItIsTyped() {
        ExecuteViewModel model = executing(88);
        assertThat(model.explanation().get()).endsWith("open a pull request against main.");
        model.branch.set("two words");
        assertThat(model.canExecute().get()).isFalse();
        assertThat(model.action.error().get()).contains("spaces");
        model.branch.set("fix/coupon");
        assertThat(model.canExecute().get()).isTrue();
        model.execute(this::close);
        assertThat(world.run(88).branch()).isEqualTo("fix/coupon");
    }

    @Test
    void aPlanThatChangedWhileTheDialogWasOpenIsNotExecuted() {
        ExecuteViewModel model = executing(88);
        world.runs.followUp(world.key(88), "Add a test");
        world.settled(88);
        model.execute(this::close);
        assertThat(closed).isZero();
        assertThat(world.run(88).branch()).isNull();
    }

    @Test
    void aSavedPlanSaysWhatItsNewSessionCanCost() {
        loadPlan(world, 88);
        ExecuteViewModel model = models.execute(world.key(88));
        model.choice.list();
        model.choice.cap.set("3");
        assertThat(model.explanation().get()).startsWith("A new session").endsWith("at most 3 ACUs.");
        desk.settle();
        model.execute(this::close);
        desk.settle();
        assertThat(world.settled(88).pull()).isNotNull();
        assertThat(world.devin
                        .sessions()
                        .getFirst()
                        .request
                        .path("max_acu_limit")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void copilotGetsThePlanWithATokenAndASecondExecuteWarns() {
        world.shop.offersCopilot = true;
        ExecuteViewModel model = executing(88);
        model.branch.set("two words");
        model.choice.agent.set(ExecuteViewModel.COPILOT);
        assertThat(model.canExecute().get()).isTrue();
        assertThat(model.explanation().get()).contains("cannot cap");
        model.execute(this::close);
        desk.giveToken();
        assertThat(desk.told).singleElement().asString().contains("Copilot has #88");
        assertThat(world.run(88).branch()).isNull();
        assertThat(models.execute(world.key(88)).warnings()).contains("Copilot already has");
    }

    @Test
    void aDoubtfulPlanWarns() {
        ExecuteViewModel model = executing(77);
        assertThat(model.warnings()).contains("low confidence", "needs no code change");
        assertThat(model.verb()).isEqualTo("Execute anyway");
    }
}
