package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.triage.Publishing;
import app.docket.ui.common.Action;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PushViewModelTest extends LocalAgentTest {
    final BlockingQueue<Runnable> fxThread = new LinkedBlockingQueue<>();
    PushViewModel model;

    @BeforeEach
    void review() {
        scope("");
        execute();
        Outside.run(
                folder(),
                "sh",
                "-c",
                "mkdir -p docs/new/old docs/new/.tox; touch docs/new/a.md docs/new/old/b.md docs/new/.tox/x");
        Publishing publishing = world.triage.publishing();
        model = new PushViewModel(publishing, issue, publishing.review(issue).diff(), new Action(fxThread::add));
    }

    private Path folder() {
        return world.home
                .resolve("cache/docket/checkouts")
                .resolve(workFolders().getFirst());
    }

    private ChangeRow row(String path) {
        return ChangeRow.of(model.diff().get()).stream()
                .filter(row -> row.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    private List<String> shown() throws InterruptedException {
        while (model.action.busy().get()) {
            fxThread.take().run();
        }
        return ChangeRow.of(model.diff().get()).stream()
                .map(row -> "  ".repeat(row.depth()) + row.name() + " " + model.tick(row))
                .toList();
    }

    @Test
    void filesStandUnderTheirFolderAndWhatIsLeftOutSaysWhy() throws InterruptedException {
        assertThat(shown())
                .containsExactly(
                        "docs/new/ ALL",
                        "  .tox/ NONE",
                        "  a.md ALL",
                        "  old/b.md ALL",
                        "logo.bin ALL",
                        "src/cart/totals.ts ALL");
        assertThat(row("docs/new/.tox/").reason()).contains("generated");
        assertThat(ChangeRow.ignoredIn(model.diff().get()))
                .extracting(ChangeRow::path)
                .containsExactly("node_modules/");
        assertThat(ChangeRow.shallowest(ChangeRow.of(model.diff().get()), 4))
                .extracting(ChangeRow::name)
                .containsExactly("docs/new/", ".tox/", "logo.bin", "src/cart/totals.ts");
        assertThat(model.leavesWorkBehind()).isFalse();
    }

    @Test
    void quickClicksAllCountInTheirOrder() throws InterruptedException {
        model.choose(row("docs/new/"), false);
        model.choose(row("docs/new/a.md"), true);
        model.choose(row("logo.bin"), false);
        assertThat(shown())
                .containsExactly(
                        "docs/new/ SOME",
                        "  .tox/ NONE",
                        "  a.md ALL",
                        "  old/b.md NONE",
                        "logo.bin NONE",
                        "src/cart/totals.ts ALL");
        assertThat(model.summary()).isEqualTo("2 files, +1 −0. Left out: docs/new/, docs/new/.tox/, logo.bin");
        assertThat(model.leavesWorkBehind()).isTrue();
    }

    @Test
    void tickingAGeneratedFolderShowsItsFiles() throws InterruptedException {
        model.choose(row("docs/new/.tox/"), true);
        assertThat(shown()).contains("  .tox/x ALL");
    }

    @Test
    void aChoiceThatFailsSaysWhyAndChangesNoTick() throws InterruptedException {
        List<String> before = shown();
        model.choose(new ChangeRow("gone.txt", "gone.txt", 0, "", null), false);
        assertThat(shown()).isEqualTo(before);
        assertThat(model.action.error().get()).contains("gone.txt");
    }
}
