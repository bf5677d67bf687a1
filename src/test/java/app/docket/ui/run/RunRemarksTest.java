package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.model.Run;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RunRemarksTest {
    @AutoClose
    final World world = new World();

    RunRemarksTest() {
        world.connect();
    }

    @Test
    void anOrdinaryRunDrawsNoRemark() {
        RunRemarks nothing = new RunRemarks("", "", "", "", "");
        assertThat(RunRemarks.of(world.scope(88))).isEqualTo(nothing);
        assertThat(RunRemarks.of(world.runs.execute(world.key(88), "work"))).isEqualTo(nothing);
        assertThat(RunRemarks.of(world.runs.stop(world.key(88)))).isEqualTo(nothing);
    }

    @Test
    void whatAnEndedSessionNeverGotIsNamedOnce() {
        world.scope(88, Quirk.EXITS);
        assertThat(RunRemarks.planIsOutdated(world.execute(88))).isFalse();
        Run run = world.runs.followUp(world.key(88), "More");
        assertThat(RunRemarks.of(run))
                .isEqualTo(new RunRemarks(
                        "", "", "", "Kept for Retry to send: the order to execute and your follow-up.", ""));
        assertThat(RunRemarks.retryLabel(run)).isEqualTo("Retry in a new session");
    }

    @Test
    void aRefusalLastsUntilTheNextMessage() {
        world.scope(88);
        world.devin.reply(world.devin.sessions().getFirst(), "Change it");
        assertThat(RunRemarks.of(world.execute(88)).refused()).contains("Execute was not sent");
        assertThat(RunRemarks.of(world.runs.followUp(world.key(88), "Change it back"))
                        .refused())
                .isEmpty();
    }
}
