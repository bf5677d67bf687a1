package app.docket.ui.importing;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.applying.WriteResult;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ImportViewModelTest extends ViewModelFixture {
    final ImportViewModel model = models.importing(world.connect().id());

    private void choose(String csv) throws IOException {
        model.add(Files.writeString(world.home.resolve("new.csv"), csv));
        model.proceed();
        desk.settle();
    }

    @Test
    void importsWhatThePreviewShowedAndAChangeDropsThePreview() throws IOException {
        model.mapping.set("Summary=title");
        choose("Summary,Owner\nFirst,x\nSecond,y\n");
        desk.giveToken();
        assertThat(model.shown().get().summary()).isEqualTo("Docket will create 2 issues.");
        assertThat(model.shown().get().remarks()).contains("“Owner” is not imported");
        model.updateExisting.set(true);
        assertThat(model.shown().get().plan()).isNull();
        model.proceed();
        desk.settle();
        desk.giveToken();
        assertThat(World.matching(world.toGitHub, "POST .*/issues")).isEmpty();
        model.proceed();
        assertThat(desk.giveToken().purpose()).contains("create 2 issues in acme/shop");
        assertThat(model.shown().get().rows())
                .extracting(WriteResult::status)
                .containsExactly(WriteResult.Status.DONE, WriteResult.Status.DONE);
        assertThat(model.shown().get().summary()).startsWith("2 done.");
    }

    @Test
    void aBrokenFileAsksForNoToken() throws IOException {
        choose("title,state\nFirst,clsed\n");
        assertThat(model.action.error().get()).contains("new.csv, line 2", "“closed”");
        assertThat(desk.tokenRequests).isEmpty();
    }

    @Test
    void stopEndsItAfterTheChangeUnderWay() throws IOException {
        choose("title\nFirst\nSecond\n");
        desk.giveToken();
        world.gitHub.server.onRequest(request -> {
            if (request.line().matches("POST .*/issues")) {
                model.stop();
            }
        });
        model.proceed();
        desk.giveToken();
        assertThat(model.shown().get().summary()).startsWith("1 done, 1 skipped. Preview again");
    }
}
