package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedSession;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SpendCapTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    private Run executeIntoTheCap(Quirk quirk) {
        world.connect();
        world.devin.scripts.put(88, Script.generic(88, quirk));
        runs.scope(issue, world.triage.agents().get(Agents.DEVIN), new RunOrder("Mind the totals", 10, true));
        world.settled(88);
        return world.execute(88);
    }

    @Test
    void aDraftAtTheCapKeepsItsLinkAndIsNoSuccess() {
        Run run = executeIntoTheCap(Quirk.CAPPED_WITH_DRAFT);
        assertThat(run)
                .extracting(Run::state, Run::isCapped, Run::mayBeLive)
                .containsExactly(RunState.FAILED, true, false);
        assertThat(run.pull().url()).isEqualTo(world.shop.pulls.lastEntry().getValue().url);
        assertThat(run.message()).contains("spend cap of 10 ACUs", "new session");
    }

    @Test
    void somebodyElsesPullRequestIsNotTheResultOfACappedSession() {
        assertThat(executeIntoTheCap(Quirk.CAPPED_AFTER_MENTION))
                .extracting(Run::isCapped, Run::pull)
                .containsExactly(true, null);
    }

    @Test
    void aNewSessionWithANewCapCarriesThePlanAndFinishesTheDraft() {
        Run capped = executeIntoTheCap(Quirk.CAPPED_WITH_DRAFT);
        assertThat(runs.followUp(issue, "Skip the docs").isCapped()).isTrue();
        runs.retry(issue, 50);
        Run done = world.settled(88);
        assertThat(done)
                .extracting(Run::state, Run::pull, Run::order)
                .containsExactly(RunState.PR_SUBMITTED, capped.pull(), new RunOrder("Mind the totals", 50, true));
        SimulatedSession second = world.devin.sessions().getLast();
        assertThat(second.request.path("max_acu_limit").asInt()).isEqualTo(50);
        assertThat(second.tags()).contains("docket-cap:50");
        assertThat(world.told())
                .singleElement()
                .asString()
                .contains(
                        "A simulated plan for issue 88",
                        "approved",
                        capped.pull().url(),
                        "Skip the docs");
        assertThat(world.devin.sessions().getFirst().messages)
                .filteredOn(message -> !message.fromAgent())
                .hasSize(2);
    }

    @Test
    void neitherRetryingAllFailuresNorABadCapSpendsAnything() {
        Run capped = executeIntoTheCap(Quirk.CAPPED_WITH_DRAFT);
        runs.retryFailed(issue.repo());
        assertThat(failureOf(() -> runs.retry(issue, 0))).hasMessageContaining("from 1 to");
        world.time.advance(60);
        assertThat(world.run(88)).isEqualTo(capped);
        assertThat(world.devin.sessions()).hasSize(1);
    }
}
