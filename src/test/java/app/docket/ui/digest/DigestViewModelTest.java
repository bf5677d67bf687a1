package app.docket.ui.digest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.meetingfile.MeetingFile;
import app.docket.meetingfile.MeetingFiles;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DigestViewModelTest extends ViewModelFixture {
    @Test
    void aWrongDateIsNamedBeforeAnyTokenIsAskedFor() {
        world.connect();
        DigestViewModel model = models.digest(repo);
        model.read("the other day");
        assertThat(model.action.error().get()).contains("YYYY-MM-DD");
        assertThat(desk.tokenRequests).isEmpty();
    }

    @Test
    void answeredIssuesJoinTheMeetingThatIsStartedForThem() {
        Instant now = world.time.instant();
        world.shop.addComment(88, "kim", "Could you share the coupon?", now);
        world.shop.addComment(88, "mira", "SPRING", now);
        world.connect();
        DigestViewModel model = models.digest(repo);
        model.read(model.suggested().since());
        assertThat(desk.giveToken().optional()).isTrue();

        model.join(model.joinable().get(), () -> world.triage.meetings().start(repo, List.of(87)));
        assertThat(world.triage.meetings().get(repo).agenda()).containsExactly(87, 88);
        assertThat(model.joinable().get()).isEmpty();

        List<String> clipboard = new ArrayList<>();
        models.digest(repo).copy(clipboard::add);
        assertThat(clipboard).singleElement().asString().contains("**Answered by the reporter**\n- [#88]");
    }

    @Test
    void anOpenedMeetingFilesDateIsTheSuggestion() throws IOException {
        world.connect();
        Path file = Files.writeString(
                world.home.resolve("last.yaml"), "date: 2026-02-27T10:00:00Z\nissues: [{number: 88}]");
        world.triage.get(MeetingFiles.class).open(repo, MeetingFile.read(file), World.token());
        DigestViewModel model = models.digest(repo);
        model.read(model.suggested().since());
        desk.giveToken();
        assertThat(model.digest().get().orElseThrow().since()).isEqualTo("2026-02-27T10:00:00Z");
    }
}
