package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.World;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A session can be spending whatever its run's state says. */
class LiveSessionTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    LiveSessionTest() {
        world.connect();
    }

    private void loseTheKeyWhileItWorks() {
        world.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        world.start(issue);
        world.time.advance(3);
        world.devin.keys.clear();
        assertThat(world.settled(88)).extracting(Run::state, Run::mayBeLive).containsExactly(RunState.FAILED, true);
    }

    private void replace(boolean fromTheStart) {
        if (fromTheStart) {
            runs.scopeAgain(issue, runs.agentOf(issue), World.ORDER);
        } else {
            runs.retry(issue, 5);
        }
    }

    private List<String> statuses() {
        return world.devin.sessions().stream().map(session -> session.status).toList();
    }

    @Test
    void stopEndsTheSessionOfARunThatLostContact() {
        loseTheKeyWhileItWorks();
        world.devin.keys.add(World.KEY);
        runs.stopAll(runs.all());
        world.until(runs::stopsAreDone);
        assertThat(world.run(88)).extracting(Run::state, Run::mayBeLive).containsExactly(RunState.STOPPED, false);
        assertThat(statuses()).containsExactly("exit");
    }

    @Test
    void aStopThatFailedIsReportedAndCanBeRepeated() {
        loseTheKeyWhileItWorks();
        runs.stop(issue);
        world.until(runs::stopsAreDone);
        assertThat(world.run(88).needsStopping()).isTrue();
        assertThat(failureOf(() -> runs.awaitStops(runs.all(), Duration.ZERO)))
                .hasMessageContaining("may still be running");

        world.devin.keys.add(World.KEY);
        runs.stop(issue);
        world.until(runs::stopsAreDone);
        assertThat(world.run(88).canStop()).isFalse();
        assertThat(statuses()).containsExactly("exit");
    }

    @Test
    void retryAfterAFailedStopReturnsToTheSessionAndPaysForNoSecond() {
        loseTheKeyWhileItWorks();
        runs.stop(issue);
        world.until(runs::stopsAreDone);
        world.devin.keys.add(World.KEY);
        runs.retry(issue);
        world.time.advance(30);
        assertThat(world.run(88).state()).isEqualTo(RunState.SCOPING);
        assertThat(statuses()).containsExactly("running");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSessionIsReplacedOnlyOnceItHasStopped(boolean fromTheStart) {
        loseTheKeyWhileItWorks();
        world.devin.keys.add(World.KEY);
        world.devin.scripts.clear();
        replace(fromTheStart);
        world.time.settle();
        assertThat(world.run(88).doing()).isEqualTo("Waiting for the earlier session to stop");
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(statuses()).containsExactly("exit", "running");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void andNotAtAllWhenItCannotBeStopped(boolean fromTheStart) {
        loseTheKeyWhileItWorks();
        world.devin.keys.add(World.KEY);
        world.devin.server.failNext("DELETE .*", Fault.status(403));
        replace(fromTheStart);
        assertThat(world.settled(88).message())
                .contains("earlier one did not stop", world.devin.sessions().getFirst().id, "ManageOrgSessions");
        assertThat(statuses()).containsExactly("running");
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "SLOW_TO_WAKE"})
    void aStopOnAWakingSessionIsSeenThroughUntilItHasEnded(Quirk quirk) {
        world.scope(88, quirk);
        world.time.advance(600);
        int pulls = world.shop.pulls.size();
        runs.execute(issue, "work");
        world.time.settle();
        runs.stop(issue);
        world.time.settle();
        assertThat(statuses()).containsExactly("suspended");
        assertThat(world.run(88).mayBeLive()).isTrue();

        world.until(runs::stopsAreDone);
        world.time.advance(600);
        assertThat(statuses()).containsExactly("exit");
        assertThat(world.shop.pulls).hasSize(pulls);
    }

    @Test
    void aHaltedSessionThatSaysOnItIsGivenTimeToWake() {
        world.scope(88, Quirk.SLOW_TO_WAKE);
        world.devin.sessions().getFirst().status = "suspended";
        world.devin.sessions().getFirst().detail = "out_of_credits";
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @Test
    void aSettledRunAndOneThatNeverStartedAreNotLive() {
        assertThat(world.scope(88).mayBeLive()).isFalse();
        assertThat(world.execute(88).mayBeLive()).isFalse();
        assertThat(world.scope(70).mayBeLive()).as("out of credit").isFalse();
        world.devin.server.failNext("POST .*/sessions", Fault.status(403));
        assertThat(world.scope(87)).extracting(Run::state, Run::mayBeLive).containsExactly(RunState.FAILED, false);
    }
}
