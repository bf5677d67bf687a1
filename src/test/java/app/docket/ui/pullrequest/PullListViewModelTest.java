package app.docket.ui.pullrequest;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class PullListViewModelTest extends ViewModelFixture {
    @Test
    void gitHubIsReadOnlyWhenAskedAndWhatFailedIsNamed() {
        world.connect();
        PullListViewModel model = models.pullList(repo);
        assertThat(model.tracked().get()).isEmpty();
        world.scope(88);
        world.execute(88);
        model.refresh();
        assertThat(PullListViewModel.lastRead(model.tracked().get().getFirst().status(), world.time.instant()))
                .isEqualTo("not read yet");
        world.gitHub.server.failNext("GET .*/pulls/90", Fault.status(404));
        model.readFromGitHub();
        assertThat(desk.giveToken().purpose()).contains("1 pull request.");
        assertThat(desk.told).singleElement().asString().startsWith("DANGER: #90 could not be read.");
        model.readFromGitHub();
        desk.giveToken();
        model.refresh();
        assertThat(model.tracked().get().getFirst().status()).isNotNull();
        assertThat(model.tally().getFirst().open()).isOne();
    }
}
