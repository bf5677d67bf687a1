package app.docket.closing;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.Decision;
import app.docket.model.RepoId;
import app.docket.model.RunState;
import app.docket.testing.World;
import app.docket.triage.Minutes;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ClosingTest {
    @AutoClose
    final World world = new World();

    RepoId repo;
    Closing closing;

    @BeforeEach
    void connect() {
        repo = world.connect().id();
        closing = Closing.ofAll(world.triage);
    }

    private List<String> drain(Closing.Choice choice) {
        Drain drain = closing.begin(choice);
        world.until(drain::isDone);
        return drain.leftovers();
    }

    private void startEndless(int number) {
        world.devin.scripts.put(number, Script.generic(number, Quirk.ENDLESS));
        world.start(world.key(number));
        world.time.advance(6);
    }

    @Test
    void aPlanThatCanBeRestoredIsNothingToLoseAndALocalOneIs() {
        world.scope(88);
        assertThat(closing.stakes().isNothing()).isTrue();
        world.startLocally(87, "");
        world.settledLocally(87);
        assertThat(closing.stakes().losses()).containsExactly("A local agent's plans cannot be restored: #87.");
    }

    @Test
    void minutesAreAtStakeAfterApplyUntilTheyAreSaved() {
        world.triage.meetings().start(repo, List.of(88));
        world.triage.meetings().decide(repo, Decision.DECLINE, "Not now");
        assertThat(closing.stakes().unapplied()).isEqualTo(1);
        world.triage.applying().start(repo, World.token());
        assertThat(drain(Closing.Choice.LEAVE_RUNS)).isEmpty();
        assertThat(world.shop.entries.get(88).path("state").asText()).isEqualTo("closed");
        assertThat(closing.stakes().losses()).containsExactly("The meeting's minutes and notes are not saved.");
        new Minutes(world.triage, repo).markSaved();
        assertThat(closing.stakes().isNothing()).isTrue();
    }

    @Test
    void aFollowUpOnItsWayIsDeliveredOnce() {
        world.scope(88);
        world.devin.server.failNext("POST .*/messages", Fault.Wire.RESET);
        world.runs.followUp(world.key(88), "Keep the API");
        world.time.settle();
        assertThat(closing.stakes().busy()).isTrue();
        assertThat(closing.begin(Closing.Choice.LEAVE_RUNS).leftovers())
                .singleElement()
                .asString()
                .contains("may not have reached", "Keep the API");
        assertThat(drain(Closing.Choice.LEAVE_RUNS)).isEmpty();
        assertThat(world.told())
                .filteredOn(text -> text.contains("Keep the API"))
                .hasSize(1);
    }

    @Test
    void aFollowUpThatWaitsForRetryIsQuoted() {
        world.scope(88, Quirk.EXITS);
        world.runs.followUp(world.key(88), "Keep the API");
        world.settled(88);
        assertThat(closing.stakes().losses())
                .containsExactly("#88: Your follow-up has not reached the agent: \"Keep the API\"");
    }

    @Test
    void aFailedRunWhoseSessionWorksOnIsStopped() {
        startEndless(88);
        world.devin.keys.remove(World.KEY);
        assertThat(world.settled(88).state()).isEqualTo(RunState.FAILED);
        assertThat(closing.stakes().going()).hasSize(1);
        assertThat(drain(Closing.Choice.STOP_RUNS)).singleElement().asString().contains("#88", "may still be running");
        world.devin.keys.add(World.KEY);
        assertThat(drain(Closing.Choice.STOP_RUNS)).isEmpty();
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void queuedRunsStartOnlyWhenThatIsChosen() {
        world.runs.setParallel(1);
        startEndless(88);
        startEndless(87);
        assertThat(closing.stakes().queued()).hasSize(1);
        assertThat(drain(Closing.Choice.LEAVE_RUNS)).isEmpty();
        assertThat(world.devin.sessions()).hasSize(1);
        assertThat(drain(Closing.Choice.START_QUEUED)).isEmpty();
        assertThat(world.devin.sessions()).hasSize(2);
    }
}
