package app.docket.ui.common;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Demo;
import app.docket.model.RepoRef;
import app.docket.testing.TestApp;
import app.docket.testing.World;
import app.docket.triage.TokenSource;
import app.docket.ui.Desk;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class TokenInputViewModelTest extends ViewModelFixture {
    @Test
    void aHostsTokenIsNeverOfferedForAnotherHost() {
        world.environment.put("GH_TOKEN", World.TOKEN);
        TokenInputViewModel model = models.tokenInput();
        model.offerSourcesFor(RepoRef.parse("owner/name"));
        desk.settle();
        assertThat(model.sources().get()).anyMatch(source -> source.name().contains("GH_TOKEN"));
        model.offerSourcesFor(world.shop.ref());
        assertThat(model.sources().get()).isEmpty();
        desk.settle();
        assertThat(model.sources().get()).noneMatch(source -> source.name().contains("GH_TOKEN"));
    }

    @Test
    void theAppMintsForTheRepositoryThatWasTypedLast() {
        TestApp.install(world.demo, world.environment);
        TokenInputViewModel model = models.tokenInput();
        model.offerSourcesFor(world.shop.ref().renamed("acme/sh"));
        desk.settle();
        model.offerSourcesFor(world.shop.ref());
        TokenSource offered = model.sources().get().getFirst();
        assertThat(offered.name()).isEqualTo("the GitHub App");
        assertThat(world.toGitHub).isEmpty();
        assertThat(model.use(offered).get().reveal()).startsWith("ghs_");
    }

    @Test
    void onlyTheDemoTakesAnEmptyField() {
        assertThat(failureOf(() -> models.tokenInput().read(" "))).hasMessage("Enter a token.");
        assertThat(models.tokenInput().read(" abc ").reveal()).isEqualTo("abc");
        try (Desk demo = new Desk(world, world.wiring.demo())) {
            assertThat(demo.models.tokenInput().read("").reveal()).isEqualTo(Demo.TOKEN);
        }
    }
}
