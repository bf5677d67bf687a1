package app.docket.ui.repos;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.ConnectedRepo;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResyncViewModelTest extends ViewModelFixture {
    final ConnectedRepo shop = world.connect();

    @Test
    void countsAnActiveRunsPlanOnlyWhenItIsStopped() {
        assertThat(models.resync(shop).loss().get()).isEmpty();
        world.scope(88);
        world.scope(85);
        ResyncViewModel model = models.resync(shop);
        assertThat(model.loss().get()).isEqualTo("1 plan will be discarded.");
        model.closing.stop().set(true);
        assertThat(model.atRisk().get()).isEqualTo("2 plans");
    }

    @Test
    void theChoiceCountsAsItStandsWhenTheTokenIsGiven() {
        world.triage.meetings().start(repo, List.of(88));
        world.triage.meetings().note(repo, "Seen");
        ResyncViewModel model = models.resync(shop);
        TokenRequest<ConnectedRepo> request = model.request();
        assertThat(model.loss().get()).startsWith("The meeting's decisions");
        model.keep.set(true);
        assertThat(model.loss().get()).isEmpty();
        desk.giveToken(request);
        assertThat(world.triage.meetings().isUnderWay(repo)).isTrue();
        assertThat(desk.told).containsExactly("SUCCESS: Re-synced acme/shop.");
        desk.giveToken(models.resync(shop).request());
        assertThat(world.triage.meetings().isUnderWay(repo)).isFalse();
    }
}
