package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class DuplicateSearchViewModelTest extends ViewModelFixture {
    final DuplicateSearchViewModel model =
            models.duplicateSearch(world.connect().id());

    private void search() {
        model.start(List.of(88, 87));
        desk.giveToken();
        model.refresh();
    }

    @Test
    void saysOnceWhatItFound() {
        search();
        model.refresh();
        assertThat(desk.told).singleElement().asString().contains("2 issues", "Likely duplicates: #88.");
        assertThat(model.progress().get()).isEmpty();
    }

    @Test
    void aProblemShowsUntilItIsDismissed() {
        world.gitHub.server.failNext("GET .*/search/issues", Fault.status(401));
        search();
        assertThat(model.problem().get()).contains("rejected the token");
        model.stop();
        assertThat(model.problem().get()).isEmpty();
        assertThat(desk.told).isEmpty();
    }
}
