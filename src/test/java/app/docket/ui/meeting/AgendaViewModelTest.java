package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.picker.Answers;
import app.docket.ui.picker.Option;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgendaViewModelTest extends ViewModelFixture {
    @Test
    void saysHowEachIssueStandsAndJumpsByNumberOrTitle() {
        Meetings meetings = world.triage.meetings();
        world.connect();
        meetings.start(repo, List.of(88, 87, 85, 84, 83));
        meetings.decide(repo, Decision.ACCEPT, "accepted");
        meetings.decide(repo, Decision.DECLINE, "");
        meetings.decide(repo, Decision.DEFER, "");
        world.gitHub.server.failNext("PATCH .*/87", Fault.status(500));
        models.review(repo).apply(this::close);
        desk.giveToken();
        Answers.give(models, models.changes(repo).menu(world.key(84)), "c", "Later");

        AgendaViewModel model = models.agenda(repo);
        assertThat(model.picker().options())
                .extracting(Option::remark)
                .containsExactly("Accept, applied", "Decline, failed", "Defer", "Changes staged", "Not decided");
        Answers.give(models, model.picker(), "85");
        assertThat(meetings.get(repo).current()).isEqualTo(world.key(85));
        Answers.give(models, model.picker(), "csv");
        assertThat(meetings.get(repo).current()).isEqualTo(world.key(87));
    }
}
