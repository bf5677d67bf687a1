package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Secret;
import app.docket.testing.FakeAgent;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.Action;
import app.docket.ui.common.KeyRequest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class AgentGateViewModelTest extends ViewModelFixture {
    final Action action = desk.action();
    final List<String> ready = new ArrayList<>();

    private void check(String agent) {
        world.connect();
        models.agentGate()
                .whenReady(repo, () -> world.triage.agents().get(agent), action, found -> ready.add(found.id()));
        desk.settle();
    }

    @Test
    void aMissingKeyIsAskedForAndThenTheStepGoesOn() {
        world.environment.remove("DEVIN_API_KEY");
        check("devin");
        assertThat(ready).isEmpty();
        assertThat(action.error().get()).isEmpty();
        KeyRequest request = desk.keyRequests.getFirst();
        request.login().signIn(Secret.of(World.KEY), "");
        request.signedIn().run();
        desk.settle();
        assertThat(ready).containsExactly("devin");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyAnAgentWithACheckoutNeedsAPrivateRepositoryDownloaded() {
        world.shop.isPrivate = true;
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        check("devin");
        check("custom");
        assertThat(ready).containsExactly("devin");
        assertThat(desk.giveToken().title()).isEqualTo("Download acme/shop");
        assertThat(ready).containsExactly("devin", "custom");
    }

    @Test
    void aFailureThatNoKeyMendsIsShown() {
        check("no-such-agent");
        assertThat(action.error().get()).isNotEmpty();
        assertThat(desk.keyRequests).isEmpty();
        assertThat(ready).isEmpty();
    }
}
