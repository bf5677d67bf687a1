package app.docket.ui.repos;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.ConnectedRepo;
import app.docket.queues.QueueChoice;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.TokenRequest;
import java.util.List;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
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
        assertThat(model.keep.get())
                .as("ticked while the meeting is unfinished")
                .isTrue();
        model.keep.set(false);
        assertThat(model.loss().get()).startsWith("The meeting's decisions");
        model.keep.set(true);
        assertThat(model.loss().get()).isEmpty();
        desk.giveToken(request);
        assertThat(world.triage.meetings().isUnderWay(repo)).isTrue();
        assertThat(desk.told).containsExactly("SUCCESS: Re-synced acme/shop.");
        ResyncViewModel discarding = models.resync(shop);
        discarding.keep.set(false);
        desk.giveToken(discarding.request());
        assertThat(world.triage.meetings().isUnderWay(repo)).isFalse();
    }

    @Test
    void anotherQueueKeepsThePlansAndAResyncStaysOnIt() {
        world.scope(87);
        ResyncViewModel model = models.resync(shop);
        StringProperty query = new SimpleStringProperty("(label:a");
        model.searchFor(query);
        assertThat(World.failureOf(() -> desk.giveToken(model.request()))).hasMessageContaining("cannot be read");
        query.set("coupon label:cart");
        desk.giveToken(model.request());
        assertThat(desk.told).containsExactly("SUCCESS: coupon label:cart: 1 matching.");
        assertThat(world.run(87).hasPlan()).isTrue();
        desk.giveToken(models.resync(world.triage.workspace().repo(repo)).request());
        assertThat(world.triage.workspace().repo(repo).issues()).hasSize(1);

        ResyncViewModel back = models.resync(world.triage.workspace().repo(repo));
        back.switchTo(QueueChoice.NEWEST);
        desk.giveToken(back.request());
        assertThat(world.triage.workspace().repo(repo).countText()).isEqualTo("30 open");
    }
}
