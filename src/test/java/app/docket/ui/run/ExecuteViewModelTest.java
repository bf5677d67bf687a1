package app.docket.ui.run;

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
        assertThat(model.explanation()).endsWith("open a pull request against main.");
        model.branch.set("two words");
        assertThat(model.canExecute().get()).isFalse();
        assertThat(model.action.error().get()).contains("spaces");
        model.branch.set("fix/coupon");
        assertThat(model.canExecute().get() && model.execute()).isTrue();
        assertThat(world.run(88).branch()).isEqualTo("fix/coupon");
    }

    @Test
    void aPlanThatChangedWhileTheDialogWasOpenIsNotExecuted() {
        ExecuteViewModel model = executing(88);
        world.runs.followUp(world.key(88), "Add a test");
        world.settled(88);
        assertThat(model.execute()).isFalse();
        assertThat(world.run(88).branch()).isNull();
    }

    @Test
    void aDoubtfulPlanWarns() {
        ExecuteViewModel model = executing(77);
        assertThat(model.warnings()).contains("low confidence");
        assertThat(model.verb()).isEqualTo("Execute anyway");
    }
}
