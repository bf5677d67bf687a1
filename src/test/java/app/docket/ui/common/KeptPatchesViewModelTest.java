package app.docket.ui.common;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Outside;
import app.docket.ui.ViewModelFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class KeptPatchesViewModelTest extends ViewModelFixture {
    final KeptPatchesViewModel model = models.keptPatches();
    int offers;

    private void look() {
        model.look(() -> offers++);
        desk.settle();
    }

    private Path keptPatch() {
        executeLocally("");
        world.runs.discard(world.key(88));
        world.time.settle();
        Outside.eventually(
                () -> "a kept patch", () -> !world.triage.local().keptPatches().isEmpty());
        look();
        return model.patches().get().getFirst();
    }

    @Test
    void nothingKeptIsNoOffer() {
        look();
        assertThat(offers).isZero();
    }

    @Test
    void aSavedPatchIsNotOfferedAgain() throws IOException {
        Path patch = keptPatch();
        assertThat(KeptPatchesViewModel.name(patch)).isEqualTo("acme-shop-issue-88.patch");
        model.move(patch, world.home.resolve("saved.patch"));
        look();
        assertThat(world.home.resolve("saved.patch")).content().contains("+// fixed");
        assertThat(offers).isOne();
    }

    @Test
    void aPatchThatCannotBeDeletedStaysListed() throws IOException {
        Path patch = keptPatch();
        // Root may delete whatever the permissions say, but never a folder with something in it.
        Files.delete(patch);
        Files.createDirectories(patch.resolve("inside"));
        model.discard(patch);
        desk.settle();
        assertThat(model.action.error().get()).contains("could not be deleted");
        assertThat(model.patches().get()).containsExactly(patch);
    }

    @Test
    void aDiscardedPatchLeavesTheListAndTheDisk() {
        Path patch = keptPatch();
        model.discard(patch);
        desk.settle();
        assertThat(patch).doesNotExist();
        assertThat(model.patches().get()).isEmpty();
    }
}
