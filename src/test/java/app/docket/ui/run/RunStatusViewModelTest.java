package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.model.Run;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RunStatusViewModelTest {
    @AutoClose
    final World world = new World();

    RunStatusViewModelTest() {
        world.connect();
    }

    @Test
    void anOrdinaryRunDrawsNoRemark() {
        RunStatusViewModel nothing = new RunStatusViewModel("", "", "", "", "");
        assertThat(RunStatusViewModel.of(world.scope(88))).isEqualTo(nothing);
        assertThat(RunStatusViewModel.of(world.runs.execute(world.key(88), "work")))
                .isEqualTo(nothing);
        assertThat(RunStatusViewModel.of(world.runs.stop(world.key(88)))).isEqualTo(nothing);
    }

    @Test
    void whatAnEndedSessionNeverGotIsNamedOnce() {
        world.scope(88, Quirk.EXITS);
        assertThat(RunStatusViewModel.planIsOutdated(world.execute(88))).isFalse();
        Run run = world.runs.followUp(world.key(88), "More");
        assertThat(RunStatusViewModel.of(run))
                .isEqualTo(new RunStatusViewModel(
                        "", "", "", "Kept for Retry to send: the order to execute and your follow-up.", ""));
        assertThat(RunStatusViewModel.retryLabel(run)).isEqualTo("Retry in a new session");
    }

    @Test
    void aRefusalLastsUntilTheNextMessage() {
        world.scope(88);
        world.devin.reply(world.devin.sessions().getFirst(), "Change it");
        assertThat(RunStatusViewModel.of(world.execute(88)).refused()).contains("Execute was not sent");
        assertThat(RunStatusViewModel.of(world.runs.followUp(world.key(88), "Change it back"))
                        .refused())
                .isEmpty();
    }
}
