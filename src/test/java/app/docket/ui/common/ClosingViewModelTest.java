package app.docket.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RunState;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class ClosingViewModelTest extends ViewModelFixture {
    @Test
    void followsWhatIsAtStake() {
        world.connect();
        ClosingViewModel model = models.quitting();
        assertThat(model.stakes().get().isNothing()).isTrue();
        assertThat(model.stopsRuns()).isFalse();
        world.runs.setParallel(1);
        world.start(world.key(88));
        world.start(world.key(87));
        world.time.settle();
        model.refresh();
        assertThat(model.heading()).isEqualTo("2 runs are active");
        assertThat(model.ifLeft()).endsWith("1 queued run will not start.");
        assertThat(model.stopsRuns()).isTrue();
    }

    @Test
    void closesOnceAndOnlyAfterTheStopIsConfirmed() {
        world.connect();
        world.scope(85);
        ClosingViewModel model = models.quitting();
        model.confirm(this::close);
        model.confirm(this::close);
        assertThat(closed).isZero();
        world.until(world.runs::stopsAreDone);
        desk.settle();
        assertThat(closed).isOne();
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void aRunThatIsNotToBeStoppedGoesOn() {
        world.connect();
        world.scope(85);
        ClosingViewModel model = models.quitting();
        model.stop().set(false);
        model.confirm(this::close);
        desk.settle();
        assertThat(closed).isOne();
        assertThat(world.run(85).state()).isEqualTo(RunState.NEEDS_INPUT);
    }
}
