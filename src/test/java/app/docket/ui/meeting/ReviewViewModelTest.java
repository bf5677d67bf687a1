package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReviewViewModelTest extends ViewModelFixture {
    final Meetings meetings = world.triage.meetings();
    final ReviewViewModel model = models.review(repo);

    @BeforeEach
    void decide() {
        world.connect();
        meetings.start(repo, List.of(88, 87, 85));
        meetings.decide(repo, Decision.DECLINE, "No");
        meetings.note(repo, "Seen");
    }

    @Test
    void anOutageShowsUntilARetryHasAppliedEverything() {
        assertThat(model.issues()).containsExactly(world.key(88), world.key(87));
        world.gitHub.server.failNext("PATCH .*", Fault.status(503));
        model.apply(this::close);
        desk.giveToken();
        assertThat(model.interruption()).startsWith("Apply stopped. GitHub is unavailable");
        assertThat(model.unappliedWarning()).startsWith("1 issue has");
        model.apply(this::close);
        desk.giveToken();
        assertThat(model.interruption() + model.unappliedWarning()).isEmpty();
        assertThat(model.summary().map(ReviewSummary::summary)).contains("2 done, 2 undecided");
    }

    @Test
    void noTokenIsAskedForWhileAWriteIsEmpty() {
        models.writes(repo).edit(meetings.get(repo).writes().getFirst().id(), " ");
        model.apply(this::close);
        assertThat(model.action.error().get()).startsWith("#88, Comment: This is empty");
        assertThat(desk.tokenRequests).isEmpty();
    }

    @Test
    void minutesCountAsSavedOnlyAsTheyWereWritten() {
        ReviewViewModel.MinutesFile file = model.csv();
        meetings.note(repo, "Later words");
        file.saved().run();
        assertThat(file.name()).endsWith(".csv");
        assertThat(file.text().get()).doesNotContain("Later words");
        assertThat(model.unsavedWarning()).isNotEmpty();
        StringBuilder clipboard = new StringBuilder();
        model.copyMinutes(clipboard::append);
        assertThat(clipboard).contains("Later words");
        assertThat(model.unsavedWarning()).isEmpty();
        model.endMeeting();
        assertThat(model.summary()).isEmpty();
        assertThat(model.interruption()).isEmpty();
    }
}
