package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.ui.Desk;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PushViewModelTest extends LocalAgentTest {
    final Desk desk = new Desk(world);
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
        model = desk.models.push(issue, world.triage.publishing().review(issue));
    }

    private Path folder() {
        return world.home
                .resolve("cache/docket/checkouts")
                .resolve(workFolders().getFirst());
    }

    private ChangedFileRow row(String path) {
        return ChangedFileRow.of(model.diff().get()).stream()
                .filter(row -> row.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    private List<String> shown() {
        desk.settle();
        return ChangedFileRow.of(model.diff().get()).stream()
                .map(row -> "  ".repeat(row.depth()) + row.name() + " " + model.tick(row))
                .toList();
    }

    @Test
    void filesStandUnderTheirFolderAndWhatIsLeftOutSaysWhy() {
        assertThat(shown())
                .containsExactly(
                        "docs/new/ ALL",
                        "  .tox/ NONE",
                        "  a.md ALL",
                        "  old/b.md ALL",
                        "logo.bin ALL",
                        "src/cart/totals.ts ALL");
        assertThat(row("docs/new/.tox/").reason()).contains("generated");
        assertThat(ChangedFileRow.ignoredIn(model.diff().get()))
                .extracting(ChangedFileRow::path)
                .containsExactly("node_modules/");
        assertThat(ChangedFileRow.shallowest(ChangedFileRow.of(model.diff().get()), 4))
                .extracting(ChangedFileRow::name)
                .containsExactly("docs/new/", ".tox/", "logo.bin", "src/cart/totals.ts");
        assertThat(model.leavesWorkBehind()).isFalse();
    }

    @Test
    void quickClicksAllCountInTheirOrder() {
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
    void tickingAGeneratedFolderShowsItsFiles() {
        model.choose(row("docs/new/.tox/"), true);
        assertThat(shown()).contains("  .tox/x ALL");
    }

    @Test
    void aChoiceThatFailsSaysWhyAndChangesNoTick() {
        List<String> before = shown();
        model.choose(new ChangedFileRow("gone.txt", "gone.txt", 0, "", null), false);
        assertThat(shown()).isEqualTo(before);
        assertThat(model.action.error().get()).contains("gone.txt");
    }

    @Test
    void theFormIsCheckedBeforeTheTokenIsAskedForAndLeftOutWorkIsMentioned() {
        List<String> closed = new ArrayList<>();
        model.choose(row("logo.bin"), false);
        desk.settle();
        model.branch.set("two words");
        model.push(() -> closed.add("too early"));
        assertThat(model.action.error().get()).contains("spaces");
        assertThat(desk.tokenRequests).isEmpty();
        model.branch.set("fix/other");
        model.title.set("Keep the coupon");
        model.push(() -> closed.add("pushed"));
        assertThat(desk.giveToken().purpose()).contains("push to fix/other, and open a pull request against main");
        assertThat(world.shop.pulls.get(90).title).isEqualTo("Keep the coupon");
        assertThat(closed).containsExactly("pushed");
        assertThat(desk.told).singleElement().asString().contains("left out is kept");
    }
}
