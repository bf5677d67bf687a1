package app.docket.git;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.LoopbackServer;
import app.docket.demo.Reply;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.testing.Outside;
import app.docket.testing.World;
import java.io.IOException;
import java.net.ProxySelector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class DownloadTest {
    final World world = new World();
    final GitCheckouts checkouts = new GitCheckouts(world.home, ProxySelector.of(null), world.time, world.environment);
    final Repository shop = world.connect().repository();

    @AfterEach
    void close() {
        checkouts.close();
        world.close();
    }

    private List<String> clients(Repository repository, Secret token) {
        world.toGitHub.clear();
        checkouts.download(repository, token, _ -> {});
        assertThat(checkouts.create(repository, 1).folder().resolve("README.md"))
                .content()
                .startsWith("# Shop");
        return world.toGitHub.stream()
                .map(request -> request.header("User-Agent").replaceFirst("/.*", ""))
                .distinct()
                .toList();
    }

    @Test
    void theSystemsGitDownloadsWithoutTheUsersConfiguration() {
        Workbench.write(world.home.resolve(".gitconfig"), "[http]\n extraHeader = X-Poison: yes\n");
        assertThat(clients(shop, null)).containsExactly("git");
        assertThat(world.toGitHub)
                .allMatch(request -> request.header("X-Poison").isEmpty());
    }

    @Test
    void aTokenReachesItByNoCommandLineEnvironmentOrFile() throws IOException {
        world.shop.isPrivate = true;
        Path seen = world.home.resolve("seen");
        world.environment.put("PATH", world.home + ":/usr/bin:/bin");
        Workbench.write(
                world.home.resolve("git"),
                "#!/bin/sh\n{ echo \"$@\"; env; } >'" + seen + "'; PATH=/usr/bin:/bin exec git \"$@\"\n");
        assertThat(world.home.resolve("git").toFile().setExecutable(true)).isTrue();
        assertThat(clients(shop, World.token())).containsExactly("git");
        assertThat(seen).content().contains("clone");
        try (Stream<Path> files = Files.walk(world.home)) {
            assertThat(files.map(Disk::text)).noneMatch(text -> text.contains(World.TOKEN));
        }
    }

    @Test
    void aRefusedTokenIsNamedAsTheCause() {
        world.shop.isPrivate = true;
        assertThat(failureOf(() -> clients(shop, Secret.of("revoked-token"))))
                .hasMessageContaining("did not accept the token");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMissingOrBrokenGitIsNoObstacle(boolean broken) {
        world.environment.put("PATH", world.home.toString());
        Workbench.write(world.home.resolve("git"), "#!/bin/sh\necho half >\"$HOME/HEAD\"; exit 1\n");
        assertThat(world.home.resolve("git").toFile().setExecutable(broken)).isTrue();
        assertThat(clients(shop, null)).containsExactly("JGit");
    }

    @Test
    void quittingEndsADownloadThatHangs() throws InterruptedException {
        Path pid = world.home.resolve("pid");
        world.environment.put("PATH", world.home + ":/usr/bin:/bin");
        Workbench.write(world.home.resolve("git"), "#!/bin/sh\necho $$ >'" + pid + "'; exec sleep 120\n");
        assertThat(world.home.resolve("git").toFile().setExecutable(true)).isTrue();
        Thread download = Thread.ofVirtual().start(() -> failureOf(() -> checkouts.download(shop, null, _ -> {})));
        Outside.eventually(() -> "a running git", () -> Disk.text(pid).endsWith("\n"));
        ProcessHandle git =
                ProcessHandle.of(Long.parseLong(Disk.text(pid).strip())).orElseThrow();
        checkouts.close();
        download.join();
        Outside.eventually(() -> "its end", () -> !git.isAlive());
        assertThat(world.home.resolve("checkouts")).isEmptyDirectory();
    }

    @Test
    void aRedirectIsFollowedAndAnotherOriginGetsNoToken() {
        try (LoopbackServer former = new LoopbackServer(request -> Reply.of(301, "text/plain", "")
                .with("Location", shop.ref().gitUrl() + "/info/refs?service=git-upload-pack"))) {
            Repository moved =
                    new Repository(shop.id(), RepoRef.parse(former.url() + "/acme/old"), "main", false, shop.access());
            assertThat(clients(moved, null)).containsExactly("JGit");
            checkouts.outdate(shop.id());
            clients(moved, World.token());
            assertThat(world.toGitHub)
                    .allMatch(request -> request.header("Authorization").isEmpty());
        }
    }
}
