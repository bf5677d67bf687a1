package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.model.RepoId;
import app.docket.testing.World;
import app.docket.triage.Meetings;
import app.docket.triage.Minutes;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SavedMinutesTest {
    @AutoClose
    final World world = new World();

    final Meetings meetings = world.triage.meetings();
    final RepoId repo = world.connect().id();

    @Test
    void minutesAreUnsavedFromEachChangeUntilTheyAreWrittenOut() {
        assertThat(meetings.hasUnsavedMinutes(repo)).isFalse();
        meetings.start(repo, List.of(81, 80));
        assertThat(meetings.hasUnsavedMinutes(repo)).isFalse();
        meetings.decide(repo, Decision.DECLINE, "");
        assertThat(meetings.hasUnsavedMinutes(repo)).isTrue();

        new Minutes(world.triage, repo).markSaved();
        meetings.move(repo, -1);
        assertThat(meetings.hasUnsavedMinutes(repo)).as("after only moving").isFalse();

        world.triage.applying().start(repo, World.token());
        world.time.settle();
        assertThat(meetings.hasUnsavedMinutes(repo)).as("after Apply").isTrue();
    }

    @Test
    void aNoteMadeWhileTheFileWasChosenIsStillUnsaved() {
        meetings.start(repo, List.of(81));
        meetings.note(repo, "First");
        Minutes minutes = new Minutes(world.triage, repo);
        meetings.note(repo, "Second");
        minutes.markSaved();
        assertThat(meetings.hasUnsavedMinutes(repo)).isTrue();
        meetings.undo(repo);
        assertThat(meetings.hasUnsavedMinutes(repo)).isFalse();
    }
}
