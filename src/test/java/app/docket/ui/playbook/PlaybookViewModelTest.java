package app.docket.ui.playbook;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class PlaybookViewModelTest extends ViewModelFixture {
    @Test
    void aDismissedWarningStaysAwayUntilItIsAnother() {
        world.shop.setup.playbook("outcome: []");
        world.connect();
        PlaybookViewModel model = models.playbook(repo);
        assertThat(model.banner().get()).contains("“outcomes”");
        model.dismiss();
        assertThat(model.banner().get()).isEmpty();
        assertThat(models.playbook(repo).banner().get()).isEmpty();

        world.shop.setup.playbook("queues: {name: Inbox}");
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(true, false));
        model.refresh();
        assertThat(model.banner().get()).contains("needs a query");
    }

    @Test
    void aBrokenPlaybookIsNamedUntilAFileTakesItsPlace() throws IOException {
        world.shop.setup.playbook("outcome: []");
        world.connect();
        PlaybookViewModel model = models.playbook(repo);
        assertThat(model.shown().get().warning()).contains("The default playbook is in use", "line 1", "“outcomes”");

        Path own =
                Files.writeString(world.home.resolve("own.yml"), model.draft().orElseThrow());
        model.choose(own);
        desk.settle();
        assertThat(model.shown().get().warning()).isEmpty();
        assertThat(model.shown().get().origin()).contains("own.yml");

        Files.writeString(own, "queues: {name: Inbox}");
        model.reload();
        desk.settle();
        assertThat(model.action.error().get()).contains("needs a query");
        assertThat(model.shown().get().setup().playbook().outcome("Bug")).isPresent();

        model.unchoose();
        assertThat(model.shown().get().origin()).contains("cannot be used");
    }
}
