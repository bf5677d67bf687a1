package app.docket.pulls;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.PullRef;
import app.docket.testing.World;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class BranchPullsTest extends PullFixture {
    private final BranchPulls pulls = world.triage.get(BranchPulls.class);

    private void write(String path, String text) throws IOException {
        Path file = world.home.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text + "\n");
    }

    private void checkOut(String branch, String settings) throws IOException {
        write("clone/.git/HEAD", "ref: refs/heads/" + branch);
        write("clone/.git/config", "[remote \"origin\"]\nurl = " + repo.ref().gitUrl() + "\n" + settings);
    }

    private PullRef find(String folder) {
        return pulls.find(pulls.branchAt(world.home.resolve(folder)), World.token());
    }

    @Test
    void theBranchIsFoundByTheNameThatItIsPushedUnder() throws IOException {
        repo.addPull("Later, and closed", "", "author", "fix", "main").closed = true;
        checkOut("fix", "[branch \"fix\"]\nremote = origin\nmerge = refs/heads/main");
        assertThat(find("clone/src/deep")).isEqualTo(ref);
        checkOut("mine", "[branch \"mine\"]\nremote = origin\nmerge = refs/heads/fix");
        assertThat(failureOf(() -> find("clone")))
                .as("the branch that it was started from is not its own")
                .hasMessageContaining("No pull request");
        checkOut("mine", "[push]\ndefault = upstream\n[branch \"mine\"]\nremote = origin\nmerge = refs/heads/fix");
        write("clone/.git/packed-refs", "a".repeat(40) + " refs/heads/mine");
        assertThat(pulls.branchAt(world.home.resolve("clone")).commit()).isEqualTo("a".repeat(40));
        assertThat(find("clone")).isEqualTo(ref);
        checkOut("mine", "[branch \"mine\"]\nremote = origin\nmerge = refs/pull/2/head");
        assertThat(find("clone")).isEqualTo(ref);
    }

    @Test
    void aForksWorktreeFindsItsPullRequestUpstream() throws IOException {
        write(
                "clone/.git/config",
                "[remote \"origin\"]\nurl = "
                        + world.gitHub.addRepo("ana/repo").ref().gitUrl() + "\n[remote \"upstream\"]\nurl = "
                        + repo.ref().gitUrl() + "\n[remote \"backup\"]\nurl = ../backup");
        write("clone/.git/worktrees/w/HEAD", "ref: refs/heads/fix");
        write("clone/.git/worktrees/w/commondir", "../..");
        write("w/.git", "gitdir: ../clone/.git/worktrees/w");
        assertThat(find("w")).isEqualTo(ref);
        assertThat(world.toGitHub.getLast().param("head")).isEqualTo("ana:fix");
    }

    @Test
    void whatIsMissingIsNamed() throws IOException {
        checkOut("other", "");
        assertThat(failureOf(() -> find("clone"))).hasMessageContaining("No pull request comes from the branch other");
        write("clone/.git/config", "");
        assertThat(failureOf(() -> find("clone"))).hasMessageContaining("no remote");
        write("clone/.git/HEAD", "a".repeat(40));
        assertThat(failureOf(() -> find("clone"))).hasMessageContaining("no branch");
    }
}
