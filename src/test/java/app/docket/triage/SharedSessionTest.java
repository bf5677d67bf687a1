package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedSession;
import app.docket.model.ChatMessage;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two Dockets, and people on Devin's site, with one session between them. */
class SharedSessionTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    @AutoClose
    final Triage teammate = world.wiring.live();

    SharedSessionTest() {
        world.connect();
    }

    private void share(Quirk quirk) {
        world.scope(88, quirk);
        teammate.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        teammate.restoring().restoreAll(teammate.restoring().offer(issue.repo()));
    }

    private SimulatedSession session() {
        return world.devin.sessions().getFirst();
    }

    private long executes() {
        return world.devin.sessions().stream()
                .flatMap(session -> session.messages.stream())
                .filter(message -> message.text().contains("Execute the plan on branch"))
                .count();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 600})
    void aPlanThatATeammateExecutedIsFollowedAndNotExecutedAgain(int secondsLater) {
        share(Quirk.NONE);
        teammate.runs().execute(issue, "theirs");
        world.time.advance(secondsLater);
        runs.execute(issue, "ours");

        Run refused = runs.awaitDelivery(issue, Duration.ofMinutes(1));
        assertThat(refused.execution()).isEqualTo(Run.Execution.REFUSED);
        assertThat(refused.refusal()).contains("already executed, on branch theirs");
        assertThat(world.settled(88))
                .extracting(Run::state, Run::branch)
                .containsExactly(RunState.PR_SUBMITTED, "theirs");
        assertThat(executes()).isOne();
    }

    @Test
    void thatHoldsWhenEachOfThemNeedsANewSession() {
        share(Quirk.EXITS);
        world.devin.scripts.clear();
        teammate.runs().execute(issue, "theirs");
        teammate.runs().retry(issue);
        world.time.advance(3);
        runs.execute(issue, "ours");
        runs.retry(issue);
        assertThat(world.settled(88))
                .extracting(Run::state, Run::branch)
                .containsExactly(RunState.PR_SUBMITTED, "theirs");
        assertThat(world.devin.sessions()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({"true,0", "true,4", "true,60", "false,0", "false,4", "false,60"})
    void aPlanThatSomebodyChangedIsShownAndNotExecuted(boolean onTheSite, int secondsLater) {
        share(Quirk.NONE);
        Plan approved = world.run(88).plan();
        if (onTheSite) {
            world.devin.reply(session(), "Drop the old API too");
        } else {
            teammate.runs().followUp(issue, "Drop the old API too");
        }
        world.time.advance(secondsLater);

        Run refused = world.execute(88);
        assertThat(refused.refusal()).contains("since", "approved", "was not sent");
        assertThat(refused.plan().steps().getLast().description()).contains("Drop the old API too");
        assertThat(refused.previousPlan()).isEqualTo(approved);
        assertThat(failureOf(() -> runs.execute(issue, "work", approved))).hasMessageContaining("has changed");
        assertThat(executes()).isZero();

        assertThat(world.execute(88))
                .extracting(Run::state, Run::execution)
                .containsExactly(RunState.PR_SUBMITTED, Run.Execution.DELIVERED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPlanThatWasCarriedOutFromDevinsSiteIsNotExecutedAgain(boolean restoredAfterwards) {
        world.scope(88);
        world.devin.reply(session(), "Work on branch `by-hand`, please");
        world.time.advance(60);
        teammate.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        teammate.restoring().restoreAll(teammate.restoring().offer(issue.repo()));
        Runs late = restoredAfterwards ? teammate.runs() : runs;
        late.execute(issue, "ours");
        assertThat(late.awaitDelivery(issue, Duration.ofMinutes(1)).refusal())
                .contains(world.shop.pulls.lastEntry().getValue().url);
        assertThat(executes()).isZero();
    }

    @Test
    void wordsThatThePlanDoesNotReflectAreShownBeforeItIsExecuted() {
        share(Quirk.NONE);
        session()
                .messages
                .addAll(List.of(new ChatMessage(false, "Wait, this is wrong."), new ChatMessage(true, "Noted.")));
        Run refused = world.execute(88);
        assertThat(refused.refusal()).contains("Somebody has written in the session");
        assertThat(refused.conversation()).contains(new ChatMessage(false, "Wait, this is wrong."));
        assertThat(executes()).isZero();
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    private Run restoredByTeammate() {
        teammate.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        teammate.restoring().restoreAll(teammate.restoring().offer(issue.repo()));
        return teammate.runs().get(issue);
    }

    @Test
    void aPlanUnderDiscussionOnDevinsSiteIsRestoredAsAQuestion() {
        world.scope(88);
        session()
                .messages
                .addAll(List.of(
                        new ChatMessage(false, "Wait."), new ChatMessage(true, "A new table instead? Tell me.")));
        assertThat(restoredByTeammate().state()).isEqualTo(RunState.NEEDS_INPUT);
    }

    @Test
    void onItEndsNoTurnOfARestoredSession() {
        world.scope(88, Quirk.SLOW_TO_WAKE);
        runs.followUp(issue, "Keep the schema");
        world.time.settle();
        assertThat(restoredByTeammate().state()).isEqualTo(RunState.SCOPING);
        world.until(() -> teammate.runs().get(issue).canExecute());
        assertThat(teammate.runs().get(issue).plan().toString()).contains("Keep the schema");
    }

    @Test
    void aCappedSessionIsReplacedOnce() {
        world.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        runs.scope(issue, world.triage.agent(null), new RunOrder("", 5));
        world.settled(88);
        assertThat(world.execute(88).isCapped()).isTrue();
        restoredByTeammate();
        world.time.advance(3);
        teammate.runs().retry(issue, 50);
        world.time.advance(3);
        runs.retry(issue, 50);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions()).hasSize(2);
    }

    @Test
    void anExecutionInAnotherSessionOfTheIssueIsFollowed() {
        share(Quirk.NONE);
        teammate.runs().scopeAgain(issue, teammate.agent(null), World.ORDER);
        world.until(() -> teammate.runs().get(issue).canExecute());
        teammate.runs().execute(issue, "theirs");
        world.time.advance(3);
        assertThat(world.execute(88).branch()).isEqualTo("theirs");
        assertThat(executes()).isOne();
    }

    @Test
    void aFollowUpToAPlanThatIsBeingExecutedWaitsForItsWriter() {
        share(Quirk.NONE);
        teammate.runs().execute(issue, "theirs");
        world.time.advance(3);
        runs.followUp(issue, "Leave the cache out");
        Run waiting = world.settled(88);
        assertThat(waiting.message()).contains("already executed", "follow-up was not sent");
        assertThat(waiting.mayBeLive()).isTrue();
        assertThat(world.told()).hasSize(2);

        runs.retry(issue);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.told().getLast())
                .contains("Leave the cache out", "`theirs`")
                .doesNotContain("Change nothing");
    }

    @Test
    void aTeammatesMessageWithTheSameNumberIsNotTakenForOurLostOne() {
        share(Quirk.NONE);
        world.devin.server.failNext("POST .*/messages", Fault.Wire.RESET);
        runs.followUp(issue, "Ours");
        world.time.settle();
        teammate.runs().followUp(issue, "Theirs");
        assertThat(world.settled(88).plan().steps().getLast().description()).endsWith("Ours");
    }

    @ParameterizedTest
    @CsvSource({"true,archived", "false,stopped"})
    void aSessionThatSomebodyPutAsideIsWokenOnlyByRetry(boolean archive, String word) {
        world.scope(88);
        world.devin.putAside(session(), archive);
        Run refused = world.execute(88);
        assertThat(refused.state()).isEqualTo(RunState.STOPPED);
        assertThat(refused.refusal()).contains(word, "Retry wakes it and executes the plan");
        runs.retryFailed(issue.repo());
        world.time.advance(60);
        assertThat(executes()).isZero();

        runs.retry(issue);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @Test
    void aSessionStoppedInMidTurnIsNotNudgedAwake() {
        world.start(issue);
        world.time.advance(3);
        world.devin.putAside(session(), false);
        assertThat(world.settled(88)).extracting(Run::state, Run::mayBeLive).containsExactly(RunState.STOPPED, false);
        world.time.advance(600);
        assertThat(world.told()).hasSize(1);
    }

    @Test
    void anExecuteThatHasNotLeftCanBeTakenBack() {
        Plan plan = world.scope(88).plan();
        world.devin.server.failNext("POST .*/messages", Fault.status(429));
        runs.execute(issue, "work");
        assertThat(runs.awaitDelivery(issue, Duration.ofMinutes(1)).execution()).isEqualTo(Run.Execution.PENDING);
        runs.withdrawExecute(issue);
        world.time.advance(120);
        assertThat(world.run(88))
                .extracting(Run::canExecute, Run::plan, Run::branch)
                .containsExactly(true, plan, null);
        assertThat(executes()).isZero();
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @ParameterizedTest
    @CsvSource({"RESET,PLAN_READY,REFUSED,0", "LOST_ANSWER,PR_SUBMITTED,DELIVERED,1"})
    void oneThatMayHaveLeftIsLookedForAndNeverSentAgain(
            Fault.Wire fault, RunState state, Run.Execution execution, int sent) {
        world.scope(88);
        world.devin.server.failNext("POST .*/messages", fault);
        runs.execute(issue, "work");
        world.time.settle();
        runs.withdrawExecute(issue);
        assertThat(world.settled(88)).extracting(Run::state, Run::execution).containsExactly(state, execution);
        assertThat(executes()).isEqualTo(sent);
    }
}
