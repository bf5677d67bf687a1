package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import app.docket.ui.Desk;
import app.docket.ui.ViewModelFixture;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

class RestoreOfferViewModelTest extends ViewModelFixture {
    /** A later Docket, which has looked for the first one's sessions. */
    private void inAnotherDocket(BiConsumer<Desk, RestoreOfferViewModel> check) {
        Triage second = world.wiring.live();
        second.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        try (Desk later = new Desk(world, second)) {
            RestoreOfferViewModel model = later.models.restoreOffer(repo);
            model.lookUnasked();
            later.settle();
            check.accept(later, model);
        }
    }

    private String offer() {
        StringBuilder text = new StringBuilder();
        inAnotherDocket((_, model) -> text.append(model.offer().get()));
        return text.toString();
    }

    @Test
    void theOfferSaysHowTheSessionsStand() {
        world.connect();
        assertThat(offer()).isEmpty();
        world.scope(88);
        world.scope(87);
        assertThat(offer())
                .isEqualTo("Devin has earlier sessions for 2 of these issues (2 ready). Restoring them costs nothing.");
        world.devin.putAside(world.devin.sessions().getLast(), true);
        world.scope(70);
        assertThat(offer()).endsWith("(1 ready, 1 archived, 1 failed). Restoring them costs nothing, and wakes none.");
    }

    @Test
    void aDismissedOfferComesBackOnlyWhenAskedForAndThenRestores() {
        world.connect();
        world.scope(88);
        inAnotherDocket((later, model) -> {
            model.dismiss();
            model.lookUnasked();
            later.settle();
            assertThat(model.offer().get()).isEmpty();
            model.look();
            later.settle();
            model.restore();
            assertThat(model.offer().get()).isEqualTo("Restoring 1 session…");
            later.settle();
            assertThat(model.offer().get()).isEmpty();
            model.look();
            later.settle();
            assertThat(later.told).containsExactly("INFO: Devin has no other session for these issues.");
        });
    }

    @Test
    void aClickDuringALookDoesNotClaimToRestore() {
        world.connect();
        world.scope(88);
        inAnotherDocket((later, model) -> {
            model.lookUnasked();
            model.restore();
            assertThat(model.offer().get()).startsWith("Devin has earlier sessions");
            later.settle();
        });
    }

    @Test
    void nobodyIsAskedForAKeyUnprompted() {
        world.environment.remove("DEVIN_API_KEY");
        inAnotherDocket((later, model) -> {
            assertThat(later.keyRequests).isEmpty();
            assertThat(model.problem().getValue()).isEmpty();
            model.look();
            later.settle();
            assertThat(later.keyRequests).hasSize(1);
        });
    }
}
