package app.docket.git;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.WorkDiff;
import app.docket.testing.Slow;
import app.docket.triage.Checkouts;
import java.util.function.Predicate;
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
class WithholdingTest {
    static final Predicate<String> HOOKS =
            path -> path.matches("\\.mcp\\.json|\\.claude/settings\\.json|\\.github/hooks/.*");

    @AutoClose
    final Workbench bench = new Workbench();

    Checkouts.Checkout checkout;

    @BeforeEach
    void withhold() {
        Stream.of("app.txt", "AGENTS.md", ".mcp.json", ".claude/settings.json", "ci/hooks/start.json")
                .forEach(path -> bench.file(path, "theirs\n"));
        bench.entry(".github", Entry.LINK, "./ci");
        checkout = bench.checkout();
        assertThat(checkout.withhold(HOOKS)).containsExactly(".claude/settings.json", ".github", ".mcp.json");
    }

    private String listing() {
        return bench.sh(checkout.folder(), "echo $(ls -A)").strip();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "git stash -u",
                "git checkout .",
                "git restore .",
                "git reset --hard",
                "git reset",
                "git commit -am own",
                "git add -A; git commit -m own",
                "git checkout -b own; git clean -fdx"
            })
    void gitNeitherMissesNorRestoresThem(String command) {
        assertThat(bench.sh(checkout.folder(), "git status --porcelain")).isEmpty();
        bench.work(checkout, "echo first >>app.txt; " + command + "; echo second >>app.txt");
        assertThat(listing()).isEqualTo(".git AGENTS.md app.txt ci");
        assertThat(bench.sh(checkout.folder(), "git diff --name-only odd")).isEqualTo("app.txt\n");
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("app.txt\n");
    }

    @Test
    void theirAbsenceIsNoChangeEvenWhenGitForgetsWhy() {
        assertThat(bench.work(checkout, "git read-tree HEAD; git commit -qam gone")
                        .isEmpty())
                .isTrue();
    }

    @Test
    void theyStayOutAfterAnUndoARefillAndARestore() {
        bench.sh(checkout.folder(), "echo changed >app.txt");
        assertThat(checkout.undoChanges()).containsExactly("app.txt");
        checkout.release();
        assertThat(bench.work(checkout, "git show HEAD:.mcp.json >.mcp.json").isEmpty())
                .isTrue();
        checkout.withhold(HOOKS);
        assertThat(listing()).isEqualTo(".git AGENTS.md app.txt ci");
    }

    @Test
    void aFileWrittenInOnesPlaceIsAChangeWithAWarning() {
        WorkDiff diff = bench.work(checkout, "echo mine >.mcp.json");
        assertThat(diff.warnings()).singleElement().asString().contains(".mcp.json", "without seeing it");
        checkout.release();
        checkout.withhold(HOOKS);
        assertThat(checkout.folder().resolve(".mcp.json")).hasContent("mine");
        assertThat(checkout.diff()).isEqualTo(diff);
    }

    @Test
    void trustBringsThemBackAndKeepsTheWork() {
        bench.work(checkout, "echo mine >>app.txt");
        assertThat(checkout.withhold(_ -> false)).isEmpty();
        assertThat(listing()).isEqualTo(".claude .git .github .mcp.json AGENTS.md app.txt ci");
        assertThat(Workbench.paths(checkout.diff())).containsExactly("app.txt");
    }
}
