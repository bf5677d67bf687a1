package app.docket.git;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.WorkDiff;
import app.docket.testing.Slow;
import app.docket.triage.Checkouts;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
@Slow
class ChoosingTest {
    @AutoClose
    final Workbench bench = new Workbench();

    Checkouts.Checkout checkout;

    @BeforeEach
    void work() {
        Stream.of("app.txt", "old.txt", "swap/inner.txt").forEach(path -> bench.file(path, "one\n"));
        bench.file(".gitignore", "dist/\n");
        checkout = bench.checkout();
        bench.work(checkout, """
                echo two >>app.txt; rm old.txt; mkdir -p notes dist node_modules; git init -q tool
                for file in notes/a.md notes/b.md dist/app.js dist/app.map node_modules/pad.js tool/main.c; do echo new >$file; done
                """);
    }

    private List<String> choose(String leaveOut, String include) {
        checkout.choose(
                leaveOut.isEmpty() ? List.of() : List.of(leaveOut), include.isEmpty() ? List.of() : List.of(include));
        return Workbench.paths(checkout.diff());
    }

    @Test
    void whatIsLeftOutStaysOutOfFollowUpsAndIsKeptAsAPatch() {
        checkout.choose(List.of("notes", "old.txt"), List.of());
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("app.txt\n");
        assertThat(checkout.hasWorkAtRisk()).isTrue();
        checkout.release();
        assertThat(Workbench.paths(bench.work(checkout, "echo three >>app.txt; touch notes/c.md")))
                .containsExactly("app.txt");
        bench.push(checkout, "--stat");
        assertThat(bench.sh(
                                bench.origin,
                                "git read-tree FETCH_HEAD; git apply --cached "
                                        + checkout.close().orElseThrow() + "; git diff --cached --name-only FETCH_HEAD")
                        .lines())
                .containsExactly("notes/a.md", "notes/b.md", "notes/c.md", "old.txt", "tool/main.c");
    }

    @Test
    void theMoreExactChoiceWinsUntilItsFolderIsChosenAgain() {
        assertThat(choose("notes/", "notes/b.md")).containsExactly("app.txt", "notes/b.md", "old.txt");
        assertThat(choose("notes", "")).containsExactly("app.txt", "old.txt");
        assertThat(choose(".", "app.txt")).containsExactly("app.txt");
        assertThat(choose("", ".")).containsExactly("app.txt", "notes/a.md", "notes/b.md", "old.txt");
    }

    @Test
    void whatDocketOrGitLeavesOutCanBeIncluded() {
        checkout.choose(List.of("."), List.of("tool/", "node_modules", "dist/app.js"));
        assertThat(bench.push(checkout, "--name-only").lines())
                .containsExactly("dist/app.js", "node_modules/pad.js", "tool/main.c");
        assertThat(choose("node_modules", "")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"./notes/", " notes ", "'notes'", "/notes", ".\\notes\\"})
    void aPathIsTakenAsPeopleTypeIt(String typed) {
        assertThat(choose(typed, "")).containsExactly("app.txt", "old.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"note", "", "../notes", ".gitignore"})
    void aPathThatNamesNoChangeIsRefusedAndNothingIsChosen(String typed) {
        WorkDiff before = checkout.diff();
        assertThat(failureOf(() -> checkout.choose(List.of("app.txt", typed), List.of())))
                .hasMessageContaining("Nothing has changed at");
        assertThat(checkout.diff()).isEqualTo(before);
    }

    @Test
    void aFileCannotReplaceAFolderThatStays() {
        bench.work(checkout, "rm -r swap; echo file >swap");
        assertThat(choose("swap/inner.txt", "")).doesNotContain("swap");
        assertThat(checkout.diff().warnings()).anyMatch(warning -> warning.startsWith("swap is left out."));
        assertThat(bench.push(checkout, "--name-only")).doesNotContain("swap");
    }
}
