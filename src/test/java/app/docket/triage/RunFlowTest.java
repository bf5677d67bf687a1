package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Reply;
import app.docket.demo.Script;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunMachine;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The run's life against the simulated Devin, on both versions of its API. */
@ParameterizedClass
@ValueSource(strings = {World.KEY, World.V1_KEY})
class RunFlowTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    RunFlowTest(String key) {
        world.environment.put("DEVIN_API_KEY", key);
        world.connect();
    }

    @ParameterizedTest
    @EnumSource(names = {"NONE", "CHAT_ONLY", "NO_TURN", "UNKNOWN_STATUS", "EARLY_PULL"})
    void goesFromScopeToPullRequestInOneSession(Quirk quirk) {
        Run planned = world.scope(88, quirk);
        assertThat(planned.state()).isEqualTo(RunState.PLAN_READY);
        assertThat(planned.pull()).isNull();

        runs.followUp(issue, "Cover free shipping");
        Run refined = world.settled(88);
        assertThat(refined.plan().steps().getLast().description()).contains("Cover free shipping");
        assertThat(refined.previousPlan()).isEqualTo(planned.plan());

        Run done = world.execute(88);
        assertThat(done.state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(done.pull().url()).isEqualTo(world.shop.pulls.lastEntry().getValue().url);
        assertThat(world.devin.sessions()).hasSize(1);
        assertThat(world.told()).hasSize(3);
        assertThat(world.told().getLast())
                .contains("`feat/issue-88-simulated`", "Closes #88", "template")
                .endsWith("Turn: 3");
        world.time.advance(6);
        assertThat(world.time.hasTimers()).as("polling ends with the last run").isFalse();
    }

    @Test
    void createsATaggedSessionWithTheSchemaAndTheCapOnce() {
        RunOrder order = new RunOrder("Look at totals", 7);
        IntStream.range(0, 8)
                .parallel()
                .forEach(_ -> runs.scope(issue, world.triage.agents().get(Agents.DEVIN), order));
        world.settled(88);
        assertThat(world.devin.sessions()).singleElement().satisfies(session -> {
            assertThat(session.tags()).contains("repo:acme/shop", "docket-issue:88");
            assertThat(session.request.path("max_acu_limit").asInt()).isEqualTo(7);
            assertThat(session.request
                            .at("/structured_output_schema/properties")
                            .size())
                    .isEqualTo(17);
            assertThat(session.request.path("prompt").asText()).contains("Look at totals", "Confirmed on staging");
        });
    }

    @Test
    void staleOutputNeverEndsTheTurnOrEnablesExecute() {
        world.scope(88);
        // The simulated session takes a moment to wake, so the first poll sees the turn before.
        world.time.advance(2);
        world.start(world.key(87));
        world.time.advance(3);
        runs.followUp(issue, "More");
        for (int second = 0; second < 4; second++) {
            world.time.advance(1);
            assertThat(world.run(88))
                    .extracting(Run::state, Run::stale, Run::canExecute)
                    .containsExactly(RunState.SCOPING, true, false);
        }
        assertThat(failureOf(() -> runs.execute(issue, "work"))).hasMessageContaining("Wait until");
        assertThat(world.settled(88).canExecute()).isTrue();
        assertThat(world.run(88).turn().number()).isEqualTo(2);
    }

    @Test
    void aQuestionWaitsForTheAnswerAndReturnsToWhereItWas() {
        assertThat(world.scope(85).message()).contains("oldest Safari");
        runs.followUp(world.key(85), "Safari 14");
        assertThat(world.settled(85).state()).isEqualTo(RunState.PLAN_READY);

        world.scope(88, Quirk.QUESTION_WHILE_EXECUTING);
        assertThat(world.execute(88).state()).isEqualTo(RunState.NEEDS_INPUT);
        assertThat(runs.followUp(issue, "Yes").state()).isEqualTo(RunState.EXECUTING);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @ParameterizedTest
    @CsvSource({"SILENT_ONCE,PLAN_READY,''", "SILENT,NEEDS_INPUT,I have looked at the code and have some thoughts."})
    void asksOnceMoreWhenNothingUsableComes(Quirk quirk, RunState state, String message) {
        assertThat(world.scope(88, quirk)).extracting(Run::state, Run::message).containsExactly(state, message);
        world.time.advance(600);
        assertThat(world.told()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "NO_PULL,without a pull request",
        "FOREIGN_PULL,without a pull request",
        "FAILS,The test suite does not start"
    })
    void anExecutionWithoutAPullRequestFailsAndSaysWhy(Quirk quirk, String words) {
        world.scope(88, quirk);
        Run run = world.execute(88);
        assertThat(run.state()).isEqualTo(RunState.FAILED);
        assertThat(run.message()).contains(words);
        assertThat(run.hasPlan()).isTrue();
    }

    @Test
    void anEndedSessionIsReplacedOnlyOnRetryAndThePlanAndWordsCarryOver() {
        assertThat(world.scope(88, Quirk.EXITS).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(runs.followUp(issue, "Keep these words").message()).contains("has ended");
        assertThat(world.devin.sessions()).hasSize(1);
        runs.retry(issue);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.told().getFirst()).contains("Keep these words", "A simulated plan for issue 88");
    }

    @Test
    void aSleepingSessionStillEndsInAPullRequest() {
        world.scope(88);
        world.time.advance(600);
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("suspended");
        boolean wakes = world.environment.get("DEVIN_API_KEY").equals(World.KEY);
        if (!wakes) {
            assertThat(world.execute(88).message()).contains("cannot be woken");
        }
        runs.change(
                issue,
                run -> wakes
                        ? RunMachine.execute(run, "work", world.time.instant())
                        : RunMachine.retry(run, "again", world.time.instant()));
        assertThat(world.settled(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions()).hasSize(wakes ? 1 : 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"LOST_ANSWER", "BAD_GATEWAY", "CUT", "MALFORMED", "RESET"})
    void anUnclearCreateOrMessageIsNeverRepeated(Fault.Wire fault) {
        world.devin.listingDelay = Duration.ofSeconds(20);
        world.devin.server.failNext("POST .*/sessions", fault);
        assertThat(world.scope(88).state()).isEqualTo(RunState.PLAN_READY);
        world.devin.server.failNext("POST .*/messages?", fault);
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions()).hasSize(1);
        assertThat(world.told()).hasSize(2);
    }

    @Test
    void anOutageShowsAsReconnectingBacksOffAndLosesNothing() {
        world.start(issue);
        world.time.settle();
        world.toDevin.clear();
        world.devin.server.failWhen(_ -> Optional.of(Fault.status(503)));
        world.time.advance(600);
        assertThat(world.run(88).isReconnecting()).isTrue();
        assertThat(world.toDevin).hasSizeBetween(10, 15);
        world.devin.server.failWhen(_ -> Optional.empty());
        assertThat(world.settled(88)).extracting(Run::state, Run::notice).containsExactly(RunState.PLAN_READY, "");
    }

    @Test
    void retryAfterIsHonoured() {
        world.start(issue);
        world.time.settle();
        world.toDevin.clear();
        world.devin.server.failNext(
                "GET .*", new Fault.Instead(Reply.json(429, Json.object()).with("Retry-After", "120")));
        world.time.advance(120);
        assertThat(world.toDevin).hasSize(1);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void aStopThatTheServiceIgnoresIsSentAgain() {
        world.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        world.start(issue);
        world.time.settle();
        assertThat(runs.stop(issue).state()).isEqualTo(RunState.STOPPED);
        world.until(runs::stopsAreDone);
        assertThat(matching(world.toDevin, "DELETE .*")).hasSize(2);
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void aStopFindsTheSessionWhoseAnswerWasLost() {
        world.devin.server.failNext("POST .*/sessions", Fault.Wire.LOST_ANSWER);
        world.start(issue);
        world.time.settle();
        runs.stop(issue);
        world.until(runs::stopsAreDone);
        assertThat(world.devin.sessions())
                .singleElement()
                .extracting(session -> session.status)
                .isEqualTo("exit");
    }

    @Test
    void aRevokedKeyFailsTheRunAndRetryOnlyLooksAgain() {
        world.start(issue);
        world.time.settle();
        world.devin.keys.clear();
        assertThat(world.settled(88).message()).contains("rejected the API key");
        world.devin.keys.addAll(List.of(World.KEY, World.V1_KEY));
        runs.retry(issue);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.told()).hasSize(1);
    }

    @Test
    void aSessionThatIsBrieflyUnknownIsWaitedFor() {
        world.devin.server.failNext("GET .*/sessions/devin-\\w+", Fault.status(404));
        assertThat(world.scope(88).state()).isEqualTo(RunState.PLAN_READY);
    }
}
