package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.model.RunState;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.testing.Room;
import app.docket.testing.World;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApprovedPlanTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    @BeforeEach
    void approve() {
        world.scope(88);
        room.start(88);
        room.decide(88, Decision.EXECUTE, "");
    }

    private long executes() {
        return world.told().stream()
                .filter(text -> text.startsWith("Execute the plan"))
                .count();
    }

    @Test
    void aLaterPlanNeedsItsOwnApproval() {
        world.runs.followUp(world.key(88), "Drop the coupons table too");
        world.settled(88);
        assertThat(room.apply().getFirst().report()).contains("has changed since it was approved");
        assertThat(room.meetings.unapprovedPlan(world.key(88)))
                .contains(world.run(88).plan());
        assertThat(executes()).isZero();

        room.decide(88, Decision.EXECUTE, "");
        assertThat(room.apply()).extracting(Write::status).containsExactly(Status.DONE);
        assertThat(executes()).isOne();
    }

    @Test
    void aPlanChangedOnTheAgentsSiteIsNotExecuted() {
        world.devin.reply(world.devin.sessions().getLast(), "Rewrite it in Rust");
        world.time.advance(60);
        room.apply();
        assertThat(room.minute(88)).contains("failed: ").doesNotContain("may have");
        assertThat(executes()).isZero();
    }

    @Test
    void itIsStartedOnlyOnceTheAgentHasIt() {
        world.devin.server.failNext("POST .*/messages", Fault.status(429));
        room.apply();
        assertThat(room.minute(88)).endsWith("(not applied yet)");
        world.settled(88);
        assertThat(room.minute(88)).endsWith("(applied)");
        assertThat(executes()).isOne();
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 429, 503})
    void takenBackBeforeItArrivedItIsNeverSent(int status) {
        world.devin.server.failNext("POST .*/messages", Fault.status(status));
        room.apply();
        room.decide(88, Decision.DEFER, "");
        world.runs.retryFailed(room.repo);
        world.time.advance(600);
        assertThat(executes()).isZero();
        assertThat(world.run(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(room.minute(88)).isEqualTo("Defer");
    }

    @Test
    void takenBackAfterALostAnswerItIsOnRecord() {
        world.devin.server.failNext("POST .*/messages", Fault.Wire.LOST_ANSWER);
        room.apply();
        room.decide(88, Decision.DEFER, "");
        assertThat(room.minute(88)).contains("work may have been started");
        world.settled(88);
        assertThat(room.minute(88)).contains("work was started on feat/issue-88");
        assertThat(executes()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {" fix/cart ", "`fix/cart`", "refs/heads/fix/cart"})
    void aPastedBranchNameIsStillThisExecutes(String pasted) {
        room.edit(88, Write.Kind.EXECUTE, pasted);
        assertThat(room.apply()).extracting(Write::status).containsExactly(Status.DONE);
        assertThat(world.run(88).branch()).isEqualTo("fix/cart");
    }

    @Test
    void retrySendsWhatTheAgentRefused() {
        world.devin.server.failNext("POST .*/messages", Fault.status(403));
        assertThat(room.apply()).extracting(Write::status).containsExactly(Status.FAILED);
        assertThat(room.apply()).extracting(Write::status).containsExactly(Status.DONE);
        assertThat(executes()).isOne();
    }

    @Test
    void retryDoesNotSendItForAnIssueThatWasClosedSince() {
        world.devin.server.failNext("POST .*/messages", Fault.status(403));
        room.apply();
        world.shop.entries.get(88).put("state", "closed");
        assertThat(room.apply()).extracting(Write::status).containsExactly(Status.SKIPPED);
        assertThat(world.run(88).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void aFollowUpDoesNotCarryARefusedExecuteWithIt() {
        world.devin.server.failNext("POST .*/messages", Fault.status(403));
        room.apply();
        world.runs.followUp(world.key(88), "Drop the coupons table too");
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.told().getLast()).contains("coupons table").doesNotContain("Execute the plan");
        assertThat(room.meetings.unapprovedPlan(world.key(88))).isPresent();
    }

    @Test
    void aRefusedExecuteEndsWithItsMeeting() {
        world.devin.server.failNext("POST .*/messages", Fault.status(403));
        room.apply();
        room.meetings.end(room.repo);
        world.runs.retryFailed(room.repo);
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(executes()).isZero();
    }

    @Test
    void aDoubtfulExecuteThatWasCalledBackDoesNotReturnWithAFollowUp() {
        world.devin.server.failNext("POST .*/messages", Fault.status(503));
        room.apply();
        world.devin.server.failNext("GET .*/messages", Fault.status(403));
        assertThat(world.settled(88).state()).isEqualTo(RunState.FAILED);
        room.meetings.end(room.repo);
        world.runs.followUp(world.key(88), "Add a test");
        assertThat(world.settled(88).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.told()).noneMatch(text -> text.contains("Execute the plan on"));
    }

    @Test
    void stoppedAfterALostAnswerItStaysInDoubt() {
        world.devin.server.failNext("POST .*/messages", Fault.Wire.LOST_ANSWER);
        room.apply();
        world.runs.stop(world.key(88));
        world.until(world.runs::stopsAreDone);
        room.decide(88, Decision.DEFER, "");
        assertThat(room.minute(88)).contains("work may have been started");
    }

    @Test
    void anExecuteFromOutsideTheMeetingIsNotItsOwn() {
        world.runs.execute(world.key(88), "other-branch");
        world.settled(88);
        room.apply();
        assertThat(room.minute(88)).endsWith("already executed outside this meeting, on other-branch)");
        assertThat(executes()).isOne();
    }

    @Test
    void theMinutesSayWhenTheRunWasStoppedAfterwards() {
        room.apply();
        world.runs.stop(world.key(88));
        assertThat(room.minute(88)).endsWith("(applied; the run has since stopped)");
    }
}
