package app.docket.ui.digest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.digest.Digests;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SummaryViewModelTest extends ViewModelFixture {
    private final Digests digests = world.triage.get(Digests.class);
    private SummaryViewModel model;

    @BeforeEach
    void showTheCost() {
        world.connect();
        digests.read(repo, world.time.instant().minus(Duration.ofDays(7)), World.token());
        model = models.summary(repo);
        model.showCost();
        desk.settle();
    }

    private void ask() {
        model.ask();
        model.ask();
        desk.settle(model.action);
        assertThat(model.stage().get()).isEqualTo(SummaryViewModel.Stage.WORKING);
    }

    private void finish() {
        world.until(digests.question(repo).orElseThrow()::isOver);
        desk.settle();
    }

    @Test
    void theCostComesFirstAndAReopenedDialogFindsTheSummary() {
        assertThat(model.status().get()).isEqualTo("One session with Devin, at most 10 ACUs.");
        assertThat(world.devin.sessions()).isEmpty();
        ask();
        SummaryViewModel reopened = models.summary(repo);
        finish();
        assertThat(reopened.stage().get()).isEqualTo(SummaryViewModel.Stage.DONE);
        assertThat(reopened.items()).isNotEmpty();
        assertThat(world.devin.sessions()).hasSize(1);
    }

    @Test
    void stoppingSaysSoAndOffersItAgain() {
        ask();
        model.stop();
        finish();
        assertThat(model.waiting.error().get()).contains("stopped");
        assertThat(model.stage().get()).isEqualTo(SummaryViewModel.Stage.IDLE);
    }
}
