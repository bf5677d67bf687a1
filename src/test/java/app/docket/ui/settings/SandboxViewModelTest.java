package app.docket.ui.settings;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Outside;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class SandboxViewModelTest extends ViewModelFixture {
    @Test
    void itIsUrgedForAPublicRepositoryAndATickIsKept() {
        world.connect();
        SandboxViewModel model = models.sandbox(repo);
        model.saveEachChange();
        assertThat(model.warning().get()).startsWith("Recommended: anybody can write");

        model.on.set(true);
        assertThat(model.warning().get()).isEmpty();
        assertThat(model.hint().get()).endsWith("It does not limit the network.");
        Outside.eventually(
                () -> "the saved setting",
                () -> world.triage.preferences().current().sandbox());
    }

    @Test
    void aPrivateRepositoryGetsNoWarning() {
        world.shop.isPrivate = true;
        world.connect();
        assertThat(models.sandbox(repo).warning().get()).isEmpty();
    }

    @Test
    void whereThereIsNoneItSaysThatNoAgentWillStart() {
        world.environment.put("PATH", world.home.toString());
        SandboxViewModel model = models.settings().sandbox;
        model.tryIt();
        desk.settle();
        assertThat(model.hint().get()).containsAnyOf("needs bubblewrap", "only on Linux");
        model.on.set(true);
        assertThat(model.warning().get()).endsWith("No local agent will start while this is ticked.");
        assertThat(world.triage.preferences().current().sandbox()).isFalse();
    }
}
