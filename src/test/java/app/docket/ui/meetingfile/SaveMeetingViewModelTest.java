package app.docket.ui.meetingfile;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.meetingfile.SaveMeetingViewModel.State;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SaveMeetingViewModelTest extends ViewModelFixture {
    private void decide(Decision decision) {
        world.triage.meetings().decide(repo, decision, "");
        world.time.settle();
    }

    @Test
    void itIsSavedOnceAndSaysWhenItsFileCanNoLongerBeWritten() throws IOException {
        world.connect();
        world.triage.meetings().start(repo, List.of(88, 87));
        SaveMeetingViewModel model = models.saveMeeting(repo);
        Path folder = Files.createDirectory(world.home.resolve("stick"));
        Path file = folder.resolve("meeting.yaml");
        assertThat(model.standing().state()).isEqualTo(State.NO_FILE);
        model.save(_ -> Optional.of(file));
        desk.settle();
        model.save(_ -> {
            throw new AssertionError("asked again");
        });
        decide(Decision.DECLINE);
        assertThat(model.standing().state()).isEqualTo(State.SAVED);
        assertThat(file).content().contains("Decline");

        Path unplugged = Files.move(folder, world.home.resolve("unplugged"));
        decide(Decision.DEFER);
        assertThat(model.standing().problem()).startsWith("meeting.yaml could not be saved");
        Files.move(unplugged, folder);
        model.retry();
        desk.settle();
        assertThat(model.standing().state()).isEqualTo(State.SAVED);
        assertThat(file).content().contains("Defer");
    }
}
