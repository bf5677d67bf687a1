package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run reports is what the session did. */
@ParameterizedClass
@ValueSource(strings = {World.KEY, World.V1_KEY})
class RunResultTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    RunResultTest(String key) {
        world.environment.put("DEVIN_API_KEY", key);
        world.connect();
    }

    @Test
    void somebodyElsesPullRequestInAQuestionIsNotTheResult() {
        world.scope(88, Quirk.MENTIONS_OTHER_PULL);
        runs.execute(issue, "work");
        world.until(() -> world.run(88).turn().nudge());
        assertThat(world.run(88).pull()).isNull();
        assertThat(world.settled(88).pull().url())
                .isEqualTo(world.shop.pulls.lastEntry().getValue().url)
                .doesNotEndWith("/77");
    }

    @Test
    void anOldPlanDoesNotAnswerAFollowUpAfterAReplyOnDevinsSiteRaisedTheTurn() {
        world.scope(88, Quirk.SLOW_TO_WAKE);
        world.devin.reply(world.devin.sessions().getFirst(), "Typed on the site");
        world.time.advance(60);
        runs.followUp(issue, "Typed in Docket");
        assertThat(world.settled(88).plan().steps().getLast().description()).contains("Typed in Docket");
        assertThat(world.told().getLast()).endsWith("Turn: 3");
    }

    @Test
    void norDoesThePlanOfAReplyThatIsStillBeingWorkedOn() {
        world.scope(88);
        world.devin.reply(world.devin.sessions().getFirst(), "Typed on the site");
        runs.followUp(issue, "Typed in Docket");
        world.time.settle();
        assertThat(world.told().getLast()).endsWith("Turn: 3");
    }

    @Test
    void onItDrawsNoNudgeAndEndsNoTurn() {
        world.scope(88, Quirk.SLOW_TO_WAKE);
        runs.followUp(issue, "More");
        assertThat(world.settled(88).canExecute()).isTrue();
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);

        runs.followUp(issue, "Rename the helper");
        world.time.advance(15);
        assertThat(world.run(88).state())
                .as("the earlier pull request is not this turn's result")
                .isEqualTo(RunState.EXECUTING);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.told()).hasSize(4).noneMatch(text -> text.contains("without a result"));
    }

    @Test
    void aStopOnASessionThatHasLongSleptIsConfirmedAtOnce() {
        world.scope(88, Quirk.QUESTION);
        world.time.advance(600);
        runs.stop(issue);
        world.time.settle();
        assertThat(world.run(88)).extracting(Run::state, Run::mayBeLive).containsExactly(RunState.STOPPED, false);
    }

    @Test
    void everyFollowUpToAnEndedSessionReachesTheNewOne() {
        world.scope(88, Quirk.EXITS);
        runs.followUp(issue, "First wish");
        Run waiting = runs.followUp(issue, "Second wish");
        assertThat(waiting.undeliveredWords()).isEqualTo("First wish\n\nSecond wish");
        assertThat(Transcript.of(waiting).getLast().text()).isEqualTo("First wish\n\nSecond wish");
        assertThat(failureOf(() -> runs.followUp(issue, "x".repeat(RunOrder.MAX_TEXT))))
                .hasMessageContaining("Retry first");

        runs.retry(issue);
        assertThat(world.settled(88).holdsInstruction()).isFalse();
        assertThat(world.told().getFirst()).containsSubsequence("First wish", "Second wish");
    }

    @Test
    void aFollowUpDoesNotEraseAnExecuteThatWasRefused() {
        world.scope(88);
        world.devin.server.failNext("POST .*/messages?", Fault.status(403));
        assertThat(world.execute(88).execution()).isEqualTo(Run.Execution.REFUSED);
        runs.followUp(issue, "Mind the tests");
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.told())
                .hasSize(2)
                .last()
                .asString()
                .contains("Execute the plan on branch", "approved it", "Mind the tests");
    }

    @Test
    void aPullRequestUnderANameThatDocketHasNotSeenIsNamedAndFoundAfterARename() {
        world.scope(88);
        world.shop.formerNames.add("acme/shop");
        world.shop.fullName = "acme/store";
        assertThat(world.execute(88).message()).contains("/acme/store/pull/", "renamed");
        world.triage.repositories().resync(issue.repo(), World.token(), new Repositories.Resync(true, false));
        runs.retry(issue);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.told()).hasSize(2);
    }
}
