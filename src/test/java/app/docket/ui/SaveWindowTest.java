package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.meetingfile.MeetingFiles;
import app.docket.model.ConnectedRepo;
import app.docket.model.Decision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SaveWindowTest extends WindowTest {
    @Test
    void aFileThatCannotBeWrittenShowsABannerUntilItCan() throws IOException {
        ConnectedRepo repo = world.connect();
        openDashboard(repo);
        click("#start-meeting");
        see("1 of 30");
        Path folder = Files.createDirectory(world.home.resolve("stick"));
        Path file = folder.resolve("meeting.yaml");
        world.triage.get(MeetingFiles.class).save(repo.id(), file);
        world.time.settle();
        see("Autosaving");

        Path unplugged = Files.move(folder, world.home.resolve("unplugged"));
        world.triage.meetings().decide(repo.id(), Decision.DECLINE, "");
        world.time.settle();
        see("Not saved");
        see("meeting.yaml could not be saved. Its folder is not there.");

        Files.move(unplugged, folder);
        click("Try again");
        see("Autosaving");
        seeNo("could not be saved");
        assertThat(file).content().contains("Decline");
    }
}
