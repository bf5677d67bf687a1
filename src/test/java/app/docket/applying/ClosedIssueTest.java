package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.model.Decision;
import app.docket.model.RunState;
import app.docket.testing.Room;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Nothing more is spent on an issue that the meeting has closed, unless somebody asks for that very run. */
class ClosedIssueTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    private void decline() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        room.apply();
    }

    @Test
    void itsQueuedRunNeverStarts() {
        world.devin.sessionCap = 0;
        world.start(world.key(81));
        world.time.settle();
        decline();
        world.devin.sessionCap = 5;
        world.time.advance(300);
        assertThat(world.run(81).message()).isEqualTo("The meeting closed this issue.");
        assertThat(world.devin.sessions()).isEmpty();
    }

    @Test
    void itsFailedRunIsNotRetriedInBulk() {
        world.scope(81, Quirk.BILLING);
        decline();
        world.runs.retryFailed(room.repo);
        world.time.advance(60);
        assertThat(world.told()).hasSize(1);
        world.runs.retry(world.key(81));
        assertThat(world.settled(81).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void norIsASessionThatSomebodyEnded() {
        world.scope(81, Quirk.EXITS);
        assertThat(world.execute(81).state()).isEqualTo(RunState.FAILED);
        world.runs.retryFailed(room.repo);
        world.time.advance(60);
        assertThat(world.devin.sessions()).hasSize(1);
    }
}
