package app.docket.ui.repos;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.ConnectedRepo;
import app.docket.ui.Desk;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class ReposViewModelTest extends ViewModelFixture {
    @Test
    void deletingNamesThePlansThatGoAndChangesNothingOnGitHub() {
        ReposViewModel model = models.repos();
        assertThat(model.repos().get()).isEmpty();
        ConnectedRepo shop = world.connect();
        world.scope(88);
        model.refresh();
        assertThat(model.repos().get()).containsExactly(shop);
        assertThat(model.deleteWarning(shop)).startsWith("Docket forgets its issues and 1 plan.");
        world.toGitHub.clear();
        model.delete(shop, true);
        assertThat(model.repos().get()).isEmpty();
        assertThat(world.runs.all()).isEmpty();
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void theDemoSuggestsItsRepositoryAndNoSecondDemo() {
        assertThat(models.repos().offersDemo()).isTrue();
        assertThat(models.repos().suggestedAddress()).isEmpty();
        try (Desk demo = new Desk(world, world.wiring.demo())) {
            assertThat(demo.models.repos().offersDemo()).isFalse();
            assertThat(demo.models.repos().suggestedAddress()).isEqualTo("acme/shop");
        }
    }
}
