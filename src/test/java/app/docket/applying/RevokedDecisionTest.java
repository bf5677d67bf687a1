package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import app.docket.testing.Room;
import app.docket.testing.World;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RevokedDecisionTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    @ParameterizedTest
    @ValueSource(ints = {403, 500})
    void aDecisionThatFailedAndWasChangedIsNeverSent(int status) {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.status(status));
        room.apply();
        room.decide(81, Decision.ACCEPT, "accepted");
        room.apply();
        assertThat(room.sent()).containsExactly("PATCH 81", "POST 81/labels");
        assertThat(room.state(81)).isEqualTo("open");
        assertThat(room.minute(81)).isEqualTo("Accept: accepted (applied)");
    }

    @Test
    void aRevokedCloseThatHadArrivedIsInTheMinutesAndHoldsUpTheNewDecision() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.Wire.LOST_ANSWER);
        room.apply();
        room.decide(81, Decision.ACCEPT, "accepted");
        assertThat(room.minute(81))
                .endsWith("(not applied yet; taken back too late: the issue may have been closed as not planned)");
        room.apply();
        assertThat(room.minute(81)).contains("failed: ", "Reopen it", "the issue was closed as not planned");
        assertThat(room.meeting().carriesOver(81)).isTrue();

        world.shop.entries.get(81).put("state", "open");
        room.apply();
        assertThat(room.sent()).containsExactly("PATCH 81", "POST 81/labels");
        assertThat(room.minute(81)).endsWith("(applied; taken back too late: the issue was closed as not planned)");
    }

    @Test
    void afterDeferringApplyOnlyLooks() {
        room.start(81, 80);
        room.decide(81, Decision.NEEDS_INFORMATION, "Which version?");
        room.decide(80, Decision.DECLINE, "");
        world.gitHub.server.failNext("POST .*/comments", Fault.Wire.CUT);
        world.gitHub.server.failNext("PATCH .*", Fault.Wire.RESET);
        room.apply();
        List.of(81, 80).forEach(issue -> room.decide(issue, Decision.DEFER, ""));
        world.toGitHub.clear();
        room.apply();
        assertThat(room.sent()).isEmpty();
        assertThat(room.minute(81)).contains("taken back too late: ", "a comment was posted");
        assertThat(room.minute(80)).isEqualTo("Defer");
        assertThat(room.meeting().unverified()).isEmpty();
    }

    @Test
    void returningToADecisionRepeatsNothingOfIt() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "Out of scope.");
        world.gitHub.server.failNext("PATCH .*", Fault.status(403));
        room.apply();
        room.decide(81, Decision.ACCEPT, "accepted");
        room.decide(81, Decision.DECLINE, "Out of scope.");
        room.apply();
        room.decide(81, Decision.DECLINE, "Out of scope.");
        assertThat(room.meeting().outstanding()).isEmpty();
        room.decide(81, Decision.DEFER, "");
        room.decide(81, Decision.DECLINE, "Out of scope.");
        room.apply();
        assertThat(room.comments(81)).containsExactly("Out of scope.");
        assertThat(room.minute(81)).isEqualTo("Decline (applied)");
    }

    @Test
    void returningToACloseThatArrivedStillPostsItsNewComment() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        room.apply();
        room.decide(81, Decision.DEFER, "");
        room.decide(81, Decision.DECLINE, "Sorry.");
        room.apply();
        assertThat(room.sent()).containsExactly("PATCH 81", "POST 81/comments");
        assertThat(room.minute(81)).isEqualTo("Decline (applied)");
    }

    @Test
    void undoBringsBackTheFailedDecisionWithWhatIsKnownOfIt() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "No.");
        world.gitHub.server.failNext("POST .*/comments", Fault.Wire.LOST_ANSWER);
        room.apply();
        room.decide(81, Decision.ACCEPT, "accepted");
        assertThat(room.meetings.undo(room.repo)).isTrue();
        room.apply();
        assertThat(room.sent()).containsExactly("POST 81/comments", "PATCH 81");
        assertThat(room.meetings.undo(room.repo)).as("undo after Apply").isFalse();
    }

    @Test
    void whatChangesDuringApplyIsNotSentAndWhatIsNewWaitsForTheNextOne() {
        room.start(81, 80, 79, 78, 77);
        room.decide(81, Decision.DECLINE, "No.");
        room.decide(80, Decision.DECLINE, "");
        room.decide(79, Decision.DECLINE, "Tpyo");
        room.decide(78, Decision.DECLINE, "Rude");
        room.during("POST .*/81/comments", () -> {
            room.decide(81, Decision.ACCEPT, "accepted");
            room.decide(80, Decision.DEFER, "");
            room.edit(79, Kind.COMMENT, "Typo");
            room.remove(78, Kind.COMMENT);
            room.decide(77, Decision.DECLINE, "");
        });
        room.apply();
        assertThat(room.sent()).containsExactly("POST 81/comments", "PATCH 78");
        assertThat(room.minute(81))
                .isEqualTo("Accept: accepted (not applied yet; taken back too late: a comment was posted)");
        room.apply();
        assertThat(room.comments(79)).containsExactly("Typo");
        assertThat(Stream.of(81, 80, 79, 78, 77).map(room::state))
                .containsExactly("open", "open", "closed", "closed", "closed");
    }

    @Test
    void aCommentEditedOnItsWayIsUpdatedAndTheCloseWaitsForThat() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "Frist");
        room.during("POST .*/comments", () -> room.edit(81, Kind.COMMENT, "First"));
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.PENDING);
        room.apply();
        assertThat(room.comments(81)).containsExactly("First");
        assertThat(room.minute(81)).isEqualTo("Decline (applied)");
    }

    @Test
    void aPassDoesNotWriteIntoTheNextMeeting() {
        room.start(81, 80);
        List.of(81, 80).forEach(issue -> room.decide(issue, Decision.DECLINE, ""));
        room.during("PATCH .*", () -> {
            room.meetings.end(room.repo);
            room.meetings.start(room.repo, List.of(80));
        });
        assertThat(room.apply()).isEmpty();
        assertThat(room.sent()).containsExactly("PATCH 81");
    }

    @Test
    void theMinutesDoNotSayAppliedOfADecisionWhoseCloseWasRemoved() {
        world.scope(80);
        room.start(81, 80);
        room.decide(81, Decision.DECLINE, "No.");
        room.decide(80, Decision.DECLINE, "");
        room.meetings.postPlan(world.key(80), true);
        List.of(81, 80).forEach(issue -> room.remove(issue, Kind.CLOSE_NOT_PLANNED));
        room.apply();
        assertThat(room.minute(81)).isEqualTo("Decline (applied without closing the issue)");
        assertThat(room.minute(80)).isEqualTo("Decline (nothing written for it; the plan was posted)");
    }

    @Test
    void somebodyElsesCloseIsNotReportedAsOurs() {
        room.start(81, 80);
        List.of(81, 80).forEach(issue -> room.decide(issue, Decision.DECLINE, ""));
        world.gitHub.server.failNext("PATCH .*/81", Fault.status(500));
        world.gitHub.server.failNext("PATCH .*/80", Fault.status(500));
        room.apply();
        world.shop.entries.get(81).put("state", "closed").put("state_reason", "completed");
        world.shop
                .entries
                .get(80)
                .put("state", "closed")
                .put("state_reason", "not_planned")
                .putObject("closed_by")
                .put("login", "ana");
        assertThat(room.apply()).extracting(Write::status).containsOnly(Status.SKIPPED);
    }

    @Test
    void aRetryDoesNotCloseAgainWhatSomebodyHasReopened() {
        room.start(81);
        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.Wire.LOST_ANSWER);
        room.apply();
        world.shop.reopen(81, "ana");
        room.apply();
        assertThat(room.minute(81)).isEqualTo("Decline (applied, but reopened since)");
        assertThat(room.sent()).containsExactly("PATCH 81");

        room.decide(81, Decision.DECLINE, "");
        world.gitHub.server.failNext("PATCH .*", Fault.status(500));
        room.apply();
        room.apply();
        assertThat(room.state(81)).as("once the team has decided it again").isEqualTo("closed");
        assertThat(room.minute(81)).isEqualTo("Decline (applied)");
    }

    @Test
    void thePartOfAnAssignmentThatArrivedIsOnRecord() {
        world.shop.strangers.add("nobody");
        room.start(81);
        room.decide(81, Decision.ASSIGN, "ana nobody");
        room.apply();
        room.edit(81, Kind.ASSIGN, "jonas");
        room.apply();
        assertThat(room.minute(81)).isEqualTo("Assign: jonas (applied; taken back too late: ana was assigned)");
    }
}
