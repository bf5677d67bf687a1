package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoId;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RestoreOfferViewModelTest {
    @AutoClose
    final World world = new World();

    private String offer() {
        try (Triage second = world.wiring.live()) {
            RepoId repo = second.repositories()
                    .connect(world.shop.ref(), World.token(), Repositories.Mode.FULL)
                    .id();
            return new RestoreOfferViewModel(
                            second.restoring(), second.restoring().offer(repo))
                    .text();
        }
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
}
