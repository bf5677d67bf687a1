package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Decision;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.testing.Room;
import app.docket.testing.World;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanCommentTest {
    @AutoClose
    final Room room = new Room();

    final World world = room.world;

    @BeforeEach
    void scope() {
        world.scope(81);
        room.start(81);
    }

    private Write post(String token) {
        room.meetings.end(room.repo);
        room.start(81);
        room.meetings.postPlan(world.key(81), true);
        return room.apply(token).getFirst();
    }

    @Test
    void aPlanThatHasChangedSinceItWasTickedIsNotPosted() {
        room.meetings.postPlan(world.key(81), true);
        world.runs.followUp(world.key(81), "Do it another way");
        world.settled(81);
        assertThat(room.apply().getFirst().report()).contains("The plan has changed");
        assertThat(room.sent()).isEmpty();
        assertThat(post(World.TOKEN).value()).contains("Do it another way");
    }

    @ParameterizedTest
    @CsvSource({"demo-user,true", "triager,false", "github-actions[bot],true"})
    void onlyTheTokensOwnPlanIsEverUpdated(String login, boolean canPush) {
        world.gitHub.tokens.put("mine", new Grant(null, true, canPush, login));
        world.shop
                .addComment(81, "ana", "<!-- docket:plan -->\nAna's", world.time.instant())
                .put("author_association", "OWNER");
        world.shop.addComment(81, "other-app[bot]", "<!-- docket:plan -->\nA bot's", world.time.instant());
        assertThat(post("mine").report()).isEqualTo("Posted");
        assertThat(post("mine").report()).isEqualTo("Already posted");
        world.runs.followUp(world.key(81), "Add a test");
        world.settled(81);
        assertThat(post("mine").report()).isEqualTo("Updated the earlier comment");
        assertThat(room.comments(81))
                .hasSize(3)
                .startsWith("Ana's", "A bot's")
                .last()
                .asString()
                .contains("Add a test");
    }

    @Test
    void anAppThatGitHubWillNotNameUpdatesNothingAndStillRepeatsNothing() {
        world.gitHub.tokens.put("app", new Grant("", true, true, "triage[bot]"));
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(404)).filter(_ -> request.path().endsWith("graphql")));
        world.shop.addComment(81, "other-app[bot]", "<!-- docket:plan -->\nA bot's", world.time.instant());
        world.gitHub.server.failNext("POST .*/comments", Fault.Wire.LOST_ANSWER);
        post("app");
        assertThat(room.apply("app").getFirst().status()).isEqualTo(Status.DONE);
        assertThat(room.sent()).containsExactly("POST 81/comments");
    }

    @Test
    void aRetryWithAColleaguesTokenRepeatsNothing() {
        world.gitHub.tokens.put("anas", new Grant(null, true, true, "ana"));
        room.decide(81, Decision.DECLINE, "No.");
        world.gitHub.server.failNext("POST .*/comments", Fault.Wire.LOST_ANSWER);
        room.apply();
        assertThat(room.apply("anas")).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(room.comments(81)).containsExactly("No.");
    }
}
