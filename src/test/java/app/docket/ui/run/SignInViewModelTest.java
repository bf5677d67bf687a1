package app.docket.ui.run;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedDevin;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.KeyRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

class SignInViewModelTest extends ViewModelFixture {
    int signedIn;

    @Test
    void asksForTheOrganisationOnlyWhenTheKeyDoesNotNameIt() {
        world.environment.remove("DEVIN_API_KEY");
        world.devin.namesOrganisation = false;
        Agent agent = world.triage.agents().get(Agents.DEVIN);
        SignInViewModel model = models.signIn(new KeyRequest(
                agent.name(), agent.login().orElseThrow(), failureOf(agent::checkReady), () -> signedIn++));
        assertThat(model.title()).isEqualTo("Sign in to Devin");
        assertThat(model.keyHint()).startsWith("It stays in memory").endsWith("Set DEVIN_API_KEY to skip this step.");
        assertThat(model.asksOrganisation().get()).isFalse();
        model.signIn(World.KEY, "", this::close);
        desk.settle();
        assertThat(model.asksOrganisation().get()).isTrue();
        assertThat(closed + signedIn).isZero();
        model.signIn(World.KEY, SimulatedDevin.ORGANISATION, this::close);
        desk.settle();
        assertThat(List.of(closed, signedIn)).containsExactly(1, 1);
    }
}
