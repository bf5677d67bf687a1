package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class HintsViewModelTest extends ViewModelFixture {
    final Meetings meetings = world.triage.meetings();
    final HintsViewModel model = models.hints();

    @BeforeEach
    void start() {
        world.connect();
        meetings.start(repo, List.of(88, 87, 74));
    }

    @Test
    void onlyALikelyOriginalGetsTheBanner() {
        assertThat(model.of(world.key(88)).duplicates()).startsWith("Possible duplicate: #74");
        assertThat(model.of(world.key(87))).isEqualTo(new HintsViewModel.Hints(false, "", ""));
    }

    @Test
    void aPlanThatChangedAfterItWasApprovedIsFlagged() {
        world.scope(88);
        meetings.decide(repo, Decision.EXECUTE, "");
        world.runs.followUp(world.key(88), "More");
        world.settled(88);
        assertThat(model.of(world.key(88)).warnings()).startsWith("The plan has changed since it was approved");
    }
}
