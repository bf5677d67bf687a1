package app.docket.ui.meetingfile;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OpenMeetingViewModelTest extends ViewModelFixture {
    final Meetings meetings = world.triage.meetings();
    final OpenMeetingViewModel model = models.openMeeting(repo);

    @BeforeEach
    void connect() {
        world.connect();
    }

    private void open(String issues) throws IOException {
        model.open(
                Files.writeString(world.home.resolve("m.yaml"), "version: 1\nissues: " + issues),
                () -> {},
                _ -> close());
        desk.settle();
    }

    @Test
    void aBrokenFileLeavesTheMeetingAndAGoodOneNeedsNoToken() throws IOException {
        meetings.start(repo, List.of(85));
        meetings.decide(repo, Decision.DEFER, "");
        assertThat(model.warning()).contains("in no file");
        open("[{number: 88, outcome: Declin}]");
        assertThat(model.action.error().get()).contains("m.yaml, line 2", "Decline");
        assertThat(meetings.get(repo).decisions()).containsOnlyKeys(85);
        open("[{number: 88, outcome: Decline}]");
        assertThat(meetings.get(repo).decisions()).containsOnlyKeys(88);
        assertThat(closed).isOne();
        assertThat(model.warning()).isEmpty();
        assertThat(desk.tokenRequests).isEmpty();
    }

    @Test
    void anIssueThatIsNotCachedIsReadWithAToken() throws IOException {
        world.shop.addIssue(500, "Late", "", "ana", List.of(), world.time.instant());
        open("[{number: 500}]");
        assertThat(closed).isZero();
        desk.giveToken();
        assertThat(meetings.get(repo).agenda()).containsExactly(500);
    }
}
