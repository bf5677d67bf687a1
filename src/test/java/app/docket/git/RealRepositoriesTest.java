package app.docket.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.guard.SetAside;
import app.docket.model.WorkDiff;
import app.docket.testing.Slow;
import app.docket.triage.Checkouts;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What ordinary repositories hold, and ordinary agents leave. */
@DisabledOnOs(OS.WINDOWS)
@Slow
class RealRepositoriesTest {
    static final String POINTER = """
            version https://git-lfs.github.com/spec/v1
            oid sha256:5891b5b522d5df086d0ff0b110fbd9d21bb4fc7163af34d08286a2e846f6be03
            size 6
            """;

    @AutoClose
    final Workbench bench = new Workbench();

    @BeforeEach
    void aFileToChange() {
        bench.file("app.txt", "one\ntwo\n");
    }

    @Test
    void aSubmoduleIsNoChangeAndStaysInTheCommit() {
        bench.entry("lib", Entry.SUBMODULE, Workbench.COMMIT);
        Checkouts.Checkout checkout = bench.checkout();
        assertThat(checkout.folder().resolve("lib")).isEmptyDirectory();
        assertThat(checkout.undoChanges()).isEmpty();
        assertThat(bench.work(checkout, "echo three >>app.txt; echo lost >lib/edit.c")
                        .warnings())
                .containsExactly("lib/: It is a submodule, so no change inside it is pushed or kept in a patch.");
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("app.txt\n");
        assertThat(bench.sh(bench.origin, "git ls-tree FETCH_HEAD lib")).contains("160000 commit " + Workbench.COMMIT);
    }

    @Test
    void aSubmoduleThatTheAgentMovesOrAddsIsCommittedWithAWarning() {
        bench.entry("lib", Entry.SUBMODULE, Workbench.COMMIT);
        WorkDiff diff = bench.work(
                bench.checkout(),
                "git update-index --cacheinfo 160000," + "9".repeat(40) + ",lib\n"
                        + "git -c protocol.file.allow=always submodule add -q ~/origin.git added");
        assertThat(Workbench.paths(diff)).containsExactly(".gitmodules", "added", "lib");
        assertThat(diff.files().getLast().hunks()).contains("+Subproject commit 9999");
        assertThat(diff.warnings()).hasSize(2).allMatch(warning -> warning.contains("its own repository"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "true",
                "touch run.bat",
                "touch run.bat; git commit -qam all",
                "cp run.bat x; mv x run.bat",
                "git stash -q; git stash pop"
            })
    void anUntouchedFileIsUnchangedWhateverItsAttributes(String step) {
        bench.file(".gitattributes", "*.bat text eol=crlf\n");
        bench.file("run.bat", "@echo off\r\nexit\r\n");
        Checkouts.Checkout checkout = bench.checkout();
        assertThat(bench.sh(checkout.folder(), "git status --porcelain")).isEmpty();
        assertThat(checkout.undoChanges()).isEmpty();
        bench.work(checkout, "echo three >>app.txt; " + step);
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("app.txt\n");
    }

    @Test
    void aRemovalThatIsUntickedAndTickedAgainIsStillARemoval() {
        bench.file("local.yml", "example\n");
        Checkouts.Checkout checkout = bench.checkout();
        bench.work(checkout, "echo local.yml >.gitignore; git rm -q --cached local.yml; echo real >local.yml");
        checkout.choose(List.of("local.yml"), List.of());
        checkout.choose(List.of(), List.of("local.yml"));
        assertThat(bench.push(checkout, "--name-status")).isEqualTo("A\t.gitignore\nD\tlocal.yml\n");
    }

    @Test
    void aTrackedFixtureThatLooksGeneratedMovesWithItsFolder() {
        bench.file("test/node_modules/dep.js", "1\n");
        Checkouts.Checkout checkout = bench.checkout();
        bench.work(checkout, "git mv test tests");
        assertThat(bench.push(checkout, "--name-status"))
                .isEqualTo("D\ttest/node_modules/dep.js\nA\ttests/node_modules/dep.js\n");
    }

    @Test
    void workLeftOnAnotherBranchIsNamed() {
        WorkDiff diff = bench.work(
                bench.checkout(), "git checkout -qb other; echo 3 >>app.txt; git commit -qam x; git checkout -q fix");
        assertThat(diff.warnings()).singleElement().asString().contains("heads/other", "committed on this branch");
    }

    @Test
    void excludesWrittenWhileScopingDoNotLastAndWhatLfsInstallsIsNotBlamedOnTheAgent() {
        Checkouts.Checkout checkout = bench.checkout();
        bench.sh(
                checkout.folder(),
                "git config lfs.repositoryformatversion 0; mkdir .git/hooks; echo 'git lfs pre-push' >.git/hooks/pre-push");
        assertThat(checkout.undoChanges()).isEmpty();
        assertThat(checkout.folder().resolve(".git/hooks")).doesNotExist();
        bench.sh(checkout.folder(), "echo 'repro*' >>.git/info/exclude");
        assertThat(checkout.undoChanges()).isEmpty();
        assertThat(Workbench.paths(bench.work(checkout, "echo >repro_test.py"))).containsExactly("repro_test.py");
    }

    @Test
    void aFileThatIsSetAsideSurvivesGitCleanAndAKilledDocket() {
        Checkouts.Checkout checkout = bench.checkout();
        bench.work(checkout, "mkdir .claude; echo {} >.claude/settings.json; echo {} >.mcp.json");
        new SetAside(checkout.folder()).hide();
        bench.sh(checkout.folder(), "git checkout -- .; git clean -fdq");
        new SetAside(checkout.folder()).restoreAbandoned();
        assertThat(Workbench.paths(checkout.diff())).containsExactly(".claude/settings.json", ".mcp.json");
    }

    @Test
    void whatTheAgentTellsGitOnPurposeCounts() {
        bench.file(".gitattributes", "*.bat text eol=crlf\n");
        bench.file("run.bat", "@echo off\r\n");
        bench.file(".env", "A=1\n");
        Checkouts.Checkout checkout = bench.checkout();
        bench.work(
                checkout,
                "printf '.env\\n*.lock\\n' >.gitignore; git rm -q --cached .env; echo >a.lock; git add -f a.lock; git add --renormalize .");
        assertThat(bench.push(checkout, "--name-status")).isEqualTo("D\t.env\nA\t.gitignore\nA\ta.lock\nM\trun.bat\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--global", "--local"})
    void underAutocrlfAStashedLineIsOneLine(String scope) {
        Checkouts.Checkout checkout = bench.checkout();
        bench.work(
                checkout,
                "git config " + scope + " core.autocrlf true; echo three >>app.txt; git stash -q; git stash pop");
        assertThat(checkout.folder().resolve("app.txt")).content().isEqualTo("one\r\ntwo\r\nthree\r\n");
        assertThat(bench.push(checkout, "--numstat")).isEqualTo("1\t0\tapp.txt\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mv ~/rules .git/info/exclude",
                "mkdir -p ~/.config/git; mv ~/rules ~/.config/git/ignore",
                "git config --global core.excludesFile '~/rules'",
                "git config core.excludesFile ~/rules",
                "git config -f ~/more core.excludesFile ~/rules; git config --global include.path more",
                "git config -f ~/more core.excludesFile ~/rules; git config --global 'includeIf.gitdir:cache/.path' more"
            })
    void whatTheUserOrTheCheckoutExcludesIsLeftOutAndNamed(String setUp) {
        Checkouts.Checkout checkout = bench.checkout();
        WorkDiff diff = bench.work(
                checkout, "printf '.DS_Store\\n.env\\n' >~/rules; " + setUp + "; touch .DS_Store .env new.txt");
        assertThat(diff.leftOut())
                .extracting(WorkDiff.LeftOut::path, WorkDiff.LeftOut::cause)
                .containsExactly(
                        tuple(".DS_Store", WorkDiff.LeftOut.Cause.GIT), tuple(".env", WorkDiff.LeftOut.Cause.GIT));
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("new.txt\n");
    }

    @Test
    void dependenciesANestedRepositoryAndABinaryOverAPointerAreLeftOutByName() {
        bench.file(".gitattributes", "*.psd filter=lfs -text\nvault/* filter=git-crypt\n");
        bench.file("art.psd", POINTER);
        bench.file("fetched.psd", POINTER);
        Checkouts.Checkout checkout = bench.checkout();
        WorkDiff diff = bench.work(checkout, """
                echo three >>app.txt; printf '\\0new' >art.psd; echo hello >fetched.psd
                mkdir -p web/node_modules/left env vault; touch web/node_modules/left/pad.js env/pyvenv.cfg; echo plain >vault/key
                git init -q tool; touch tool/main.c; truncate -s 101M dump.sql
                """);
        assertThat(diff.warnings())
                .satisfiesExactly(
                        lfs -> assertThat(lfs)
                                .startsWith("art.psd is left out.")
                                .contains("Git LFS"),
                        large -> assertThat(large)
                                .startsWith("dump.sql is left out.")
                                .contains("100 MiB"),
                        python -> assertThat(python).startsWith("env/ is left out."),
                        nested -> assertThat(nested)
                                .startsWith("tool/ is left out.")
                                .contains("repository of its own"),
                        secret -> assertThat(secret)
                                .startsWith("vault/key is left out.")
                                .contains("unencrypted"),
                        node -> assertThat(node).startsWith("web/node_modules/ is left out."));
        assertThat(bench.push(checkout, "--name-only")).isEqualTo("app.txt\n");
    }

    @Test
    void scopingsLeftoversAreRemovedAndNamedIgnoredOrNot() {
        bench.file(".gitignore", "*.log\n");
        bench.file("src/a.py", "pass\n");
        Checkouts.Checkout checkout = bench.checkout();
        bench.sh(
                checkout.folder(),
                "mkdir src/__pycache__ empty; touch src/__pycache__/a.pyc test.log app.txt; git status -s");
        assertThat(checkout.undoChanges()).containsExactly("src/__pycache__/", "test.log");
        bench.sh(
                checkout.folder(),
                "cp -p app.txt ~/was; printf 'ONE\\nTWO\\n' >app.txt; touch -r ~/was app.txt; git config core.hooksPath .husky");
        assertThat(checkout.undoChanges()).containsExactly("app.txt", ".git/config");
        assertThat(bench.sh(checkout.folder(), "git status -s --ignored; ls; cat app.txt"))
                .isEqualTo("app.txt\nsrc\none\ntwo\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rm -rf .git",
                "echo damaged >.git/index",
                "git update-index --split-index",
                "echo '[broken' >.git/config",
                "rm .git/info/exclude; mkfifo pipe .git/info/exclude"
            })
    void aDamagedGitFolderLosesNoWork(String damage) {
        assertThat(Workbench.paths(bench.work(bench.checkout(), "echo three >>app.txt; " + damage)))
                .containsExactly("app.txt");
    }

    @Test
    void aStashThatTheAgentForgotIsMentioned() {
        Checkouts.Checkout checkout = bench.checkout();
        assertThat(bench.work(checkout, "echo three >>app.txt; git stash").warnings())
                .singleElement()
                .asString()
                .contains("in a stash");
        assertThat(bench.work(checkout, "git stash pop").warnings()).isEmpty();
    }

    @Test
    void aLinkIsCommittedAsALinkAndNeverFollowed() {
        bench.entry("docs", Entry.LINK, "site/");
        bench.file("site/index.md", "Hello\n");
        Checkouts.Checkout checkout = bench.checkout();
        bench.sh(checkout.folder(), "mkdir ~/mine; touch ~/mine/keep; ln -s ~/mine out; git status -s >~/status");
        assertThat(bench.home.resolve("status")).hasContent("?? out");
        assertThat(checkout.undoChanges()).containsExactly("out");
        assertThat(bench.home.resolve("mine/keep")).exists();
        assertThat(Workbench.paths(bench.work(checkout, "ln -s ~/mine out"))).containsExactly("out");
    }

    /** The layout is that of the first release: a note, JGit's index, and the folder. */
    @Test
    void aCheckoutThatTheFirstReleaseLeftBecomesAPatch() {
        bench.entry("lib", Entry.SUBMODULE, Workbench.COMMIT);
        bench.checkout();
        bench.sh(bench.home, """
                mkdir -p cache/checkouts/docket-1/run-1; cd cache/checkouts/docket-1; touch locked locking
                cp -r ~/origin.git download-1; git clone -q -s download-1 run-1/work; cd run-1/work; cp .git/index ../index
                tree=$(git rev-parse 'HEAD^{tree}')
                printf '%s\\n' acme-shop-issue-1 download-1 $(git rev-parse HEAD) $tree $tree true '' >../note.txt
                echo three >>app.txt
                """);
        assertThat(bench.checkouts.recover())
                .singleElement()
                .satisfies(patch -> assertThat(bench.sh(bench.origin, "git apply --numstat " + patch))
                        .isEqualTo("1\t0\tapp.txt\n"));
    }
}
