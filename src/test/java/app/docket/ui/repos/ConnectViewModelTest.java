package app.docket.ui.repos;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.SimulatedGitHub;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConnectViewModelTest extends ViewModelFixture {
    final List<ConnectedRepo> connected = new ArrayList<>();
    final ConnectViewModel model = models.connect(connected::add);

    private void connect(String address) {
        model.url.set(address);
        model.connect(World::token);
        desk.settle();
    }

    @Test
    void aLinkToAnyPageConnectsAndASecondTimeAsksGitHubNothing() {
        connect(world.shop.ref().issueUrl(3));
        world.time.settle();
        world.toGitHub.clear();
        connect(world.shop.ref().webUrl());
        assertThat(connected).extracting(ConnectedRepo::id).containsExactly(repo, repo);
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void aBadAddressIsExplainedUntilItIsEdited() {
        connect("not a repository");
        assertThat(model.action.failedWith(Failure.Kind.BAD_INPUT)).isTrue();
        assertThat(model.typedRepo().host()).isEqualTo("github.com");
        model.url.set("owner/");
        assertThat(model.action.error().get()).isEmpty();
    }

    @Test
    void aTokenThatCannotWriteIsOfferedReadOnlyForTheAddressThatItWasGivenFor() {
        world.gitHub.tokens.put(World.TOKEN, new SimulatedGitHub.Grant(null, false, true));
        connect(world.shop.ref().webUrl());
        assertThat(model.offersReadOnly().get()).isTrue();
        model.url.set("other/name");
        assertThat(model.offersReadOnly().get()).isFalse();
        model.connectReadOnly();
        desk.settle();
        assertThat(connected.getFirst().id()).isEqualTo(repo);
        assertThat(connected.getFirst().repository().access().isReadOnly()).isTrue();
    }

    @Test
    void aLinksSearchFillsTheQueryInAndWhatWasTypedStays() {
        String shop = world.shop.ref().webUrl();
        model.url.set(shop + "/labels/bug");
        assertThat(model.query.get()).isEqualTo("label:bug");
        model.url.set(shop);
        assertThat(model.query.get()).isEmpty();
        model.query.set("label:cart");
        connect(shop + "/issues");
        connect(shop + "/issues?q=label%3Adocs");
        assertThat(connected).extracting(each -> each.queue().query()).containsExactly("label:cart", "label:docs");
    }

    @Test
    void withoutAQueryItStartsOnThePlaybooksFirstQueue() {
        world.shop.setup.playbook("queues: [{name: Bugs, query: 'label:bug'}]");
        connect(world.shop.ref().webUrl());
        assertThat(connected.getFirst().queue().title()).isEqualTo("Bugs");
    }
}
