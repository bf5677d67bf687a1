package app.docket.copilot;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.deciding.TeamFixture;
import app.docket.demo.Fault;
import app.docket.model.Plan;
import app.docket.model.Write;
import app.docket.testing.World;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HandOffsTest extends TeamFixture {
    final HandOffs handOffs = world.triage.get(HandOffs.class);
    Plan plan;

    @BeforeEach
    void scope() {
        world.start(key(1));
        world.until(() -> world.runs.get(key(1)).canExecute());
        plan = world.runs.get(key(1)).plan();
    }

    @Test
    void copilotGetsThePlanOnceThoughTheAnswerIsLost() {
        app.offersCopilot = true;
        assertThat(handOffs.isOffered(repo, World.token())).isTrue();
        world.gitHub.server.failNext("POST .*/assignees", Fault.Wire.LOST_ANSWER);
        assertThat(handOffs.handOff(key(1), plan, World.token())).isTrue();
        assertThat(handOffs.handOff(key(1), plan, World.token())).isFalse();
        assertThat(sent()).containsExactly("POST 1/assignees");
        assertThat(app.copilotInstructions.get(1))
                .contains(plan.summary(), plan.steps().getFirst().description());
        assertThat(HandOffs.hasCopilot(world.triage.workspace().issue(key(1)))).isTrue();
    }

    @Test
    void whereItIsNotOfferedNothingIsWritten() {
        assertThat(handOffs.isOffered(repo, World.token())).isFalse();
        assertThat(failureOf(() -> handOffs.handOff(key(1), plan, World.token())))
                .hasMessageContaining("cannot be assigned");
        meetings.handOff(key(1), true);
        assertThat(apply().getLast().status()).isEqualTo(Write.Status.FAILED);
        assertThat(sent()).isEmpty();
    }

    @Test
    void aMeetingsExecuteCanGoToCopilotInstead() {
        app.offersCopilot = true;
        decide(1, builtIn("E"));
        meetings.handOff(key(1), true);
        assertThat(staged(1)).containsExactly("−needs-triage", "hand to Copilot");
        apply();
        assertThat(minutes()).contains("hand to Copilot** (applied)");
        assertThat(app.pulls).hasSize(1);
        assertThat(world.runs.get(key(1)).branch()).isNull();
    }

    @Test
    void aPlanThatHasChangedIsNotHandedOver() {
        app.offersCopilot = true;
        meetings.handOff(key(1), true);
        world.runs.followUp(key(1), "Also cover the cart");
        world.until(() -> world.runs.get(key(1)).canExecute());
        assertThat(failureOf(() -> handOffs.handOff(key(1), plan, World.token())))
                .hasMessageContaining("has changed");
        assertThat(apply().getLast().report()).contains("has changed");
        assertThat(app.pulls).isEmpty();
    }
}
