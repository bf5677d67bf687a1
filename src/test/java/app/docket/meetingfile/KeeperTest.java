package app.docket.meetingfile;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Meeting;
import app.docket.model.RepoId;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class KeeperTest {
    private Meeting meeting = Meeting.start(new RepoId("github.com", 1), List.of(88), Instant.EPOCH);
    private Runnable meanwhile = () -> {};
    private final Keeper keeper = new Keeper(Path.of("monday.yml"), null, this::read);

    private Optional<Meeting> read() {
        Meeting seen = meeting;
        Runnable once = meanwhile;
        meanwhile = () -> {};
        once.run();
        return Optional.of(seen);
    }

    @Test
    void aLookThatIsOvertakenByAChangeDoesNotBringBackTheOlderMeeting() {
        meanwhile = () -> {
            meeting = meeting.withNote(88, "Kim saw this too");
            assertThat(keeper.look()).isTrue();
        };
        keeper.look();
        assertThat(keeper.look()).as("the note is news a second time").isFalse();
    }
}
