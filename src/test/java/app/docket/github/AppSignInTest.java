package app.docket.github;

import static app.docket.testing.World.failureOf;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.SimulatedApp;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.testing.TestApp;
import app.docket.testing.World;
import app.docket.triage.TokenSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AppSignInTest {
    private static final String KEY = "GITHUB_APP_PRIVATE_KEY";
    private static final String PATH = "GITHUB_APP_PRIVATE_KEY_PATH";
    private static final String PEM = TestApp.pkcs1();
    private static final String MINT = "POST .*/access_tokens";

    @AutoClose
    final World world = new World();

    final SimulatedApp app = world.gitHub.app;
    final RepoRef shop = world.shop.ref();

    @BeforeEach
    void install() {
        TestApp.install(world.demo, world.environment);
        world.shop.isPrivate = true;
    }

    private Secret token() {
        return world.triage.tokens().firstToken(shop);
    }

    private GitHubClient client() {
        return new GitHubClient(() -> world.http, world.time);
    }

    private void assertItReads(Secret token) {
        assertThat(client().read(shop, token).issue(88).number()).isEqualTo(88);
    }

    private List<Received> mints() {
        return World.matching(world.toGitHub, MINT);
    }

    @Test
    void everySpellingOfTheKeySignsIn() {
        for (String key : List.of(
                PEM,
                TestApp.pem("PRIVATE KEY", TestApp.KEYS.getPrivate().getEncoded()),
                PEM.replace("RSA ", ""),
                PEM.replace("\n", "\r\n"),
                PEM.replace("\n", "\\n"),
                '"' + PEM.replace("\n", "\\r\\n") + '"',
                PEM.replace("\n", "\\\\n"),
                PEM.replace("\n", " "),
                PEM.indent(4),
                PEM.replaceAll("-----.*-----", ""),
                Base64.getEncoder().encodeToString(PEM.getBytes(UTF_8)),
                Base64.getMimeEncoder().encodeToString(PEM.getBytes(UTF_8)))) {
            world.environment.put(KEY, key);
            assertItReads(token());
        }
    }

    @Test
    void aFileIsReadFromEitherVariableAndThePathWins() throws IOException {
        Path file = Files.writeString(world.home.resolve("my app.pem"), PEM, UTF_16);
        world.environment.put(KEY, file.toString());
        assertItReads(token());
        world.environment.put(KEY, "outranked");
        for (String path : List.of("~/my app.pem", "'" + file + "'\n", "$HOME/my app.pem", PEM)) {
            world.environment.put(PATH, path);
            assertItReads(token());
        }
    }

    @Test
    void aClientIdDoesForTheId() {
        world.environment.put("GITHUB_APP_ID", " " + SimulatedApp.CLIENT_ID + "\n");
        assertItReads(token());
    }

    @Test
    void whatIsNoKeyIsNamedUnsentAndNeverRepeated() {
        String line = PEM.lines().toList().get(3);
        Map.of(
                        PEM.substring(0, 900),
                        "cut off",
                        PEM.replace(line + "\n", ""),
                        "not a whole RSA",
                        PEM.replace("RSA", "ENCRYPTED"),
                        "passphrase",
                        PEM.replace("RSA", "OPENSSH"),
                        "an SSH key",
                        TestApp.pem("PUBLIC KEY", TestApp.KEYS.getPublic().getEncoded()),
                        "a public key",
                        "SHA256:" + line,
                        "not a private key",
                        PEM.repeat(30),
                        "32 KB",
                        "~/none.pem",
                        "~/none.pem, a file that is missing")
                .forEach((key, why) -> {
                    world.environment.put(KEY, key);
                    assertThat(failureOf(this::token).getMessage())
                            .contains(KEY, why)
                            .doesNotContain(line);
                });
        world.environment.put("GITHUB_APP_ID", PEM);
        assertThat(failureOf(this::token).getMessage()).contains("client id").doesNotContain(line);
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void gitHubsRefusalsNameTheNextStep() {
        app.suspended = true;
        assertThat(failureOf(this::token)).hasMessageContaining("is suspended for acme");
        app.installedOn.clear();
        assertThat(failureOf(this::token)).hasMessageContaining("is not installed on acme/shop");
        world.environment.put("GITHUB_APP_ID", "12");
        assertThat(failureOf(this::token)).hasMessageContaining("does not accept App 12");
        world.environment.put("GITHUB_APP_ID", SimulatedApp.ID);
        app.key = TestApp.newKeys().getPublic();
        assertThat(failureOf(this::token)).hasMessageContaining("among that App's private keys");
    }

    @Test
    void theTokenSeesThatOneRepository() {
        SimulatedRepo other = world.repoWith("acme/secret", 1);
        other.isPrivate = true;
        app.installedOn.add(other);
        Secret token = token();
        assertThat(failureOf(() -> client().read(other.ref(), token).repository())
                        .kind())
                .isEqualTo(Failure.Kind.NOT_FOUND);
        assertItReads(token);
    }

    @ParameterizedTest
    @ValueSource(ints = {-180, -10, 3, 180})
    void aWrongClockIsMadeUpFor(int minutesAhead) {
        app.clock = InstantSource.system();
        InstantSource wrong = InstantSource.offset(app.clock, Duration.ofMinutes(minutesAhead));
        assertItReads(new LocalTokens(world.environment, () -> world.http, wrong).firstToken(shop));
        assertThat(World.matching(world.toGitHub, "GET .*/installation")).hasSize(2);
        assertThat(mints()).hasSize(1);
    }

    @Test
    void aRenameBeforeOrDuringTheActionIsFollowed() {
        Secret before = token();
        world.shop.rename("acme/store");
        assertItReads(token());
        world.time.pause(Duration.ofHours(2));
        assertItReads(before);
    }

    @Test
    void aLongJobRenewsOnceForAllItsStepsAndNeverAfterItsEnd() {
        Secret token = token();
        Secret step = token.copy();
        for (int minutes = 0; minutes < 150; minutes += 10) {
            client().write(shop, token).comment(88, "After " + minutes);
            assertItReads(step);
            world.time.pause(Duration.ofMinutes(10));
        }
        assertThat(mints()).hasSize(3);
        assertThat(World.matching(world.toGitHub, "POST .*/comments")).hasSize(15);

        token.close();
        assertThat(failureOf(token::reveal)).hasMessageContaining("has ended");
        assertThat(mints()).hasSize(3);
        assertItReads(step);
    }

    @Test
    void aRenewalThatFailsLeavesTheOldTokenInUseWhileItLasts() {
        Secret token = token();
        world.time.pause(Duration.ofMinutes(50));
        world.gitHub.server.failNext(MINT, Fault.status(502));
        assertItReads(token);

        world.time.pause(Duration.ofMinutes(20));
        app.installedOn.clear();
        assertThat(failureOf(() -> client().write(shop, token).comment(88, "Late")))
                .hasMessageContaining("is not installed");
        assertThat(World.matching(world.toGitHub, "POST .*/comments")).isEmpty();
    }

    @Test
    void itIsOfferedFirstAndOnlyToItsOwnHost() {
        world.environment.putAll(Map.of("GH_ENTERPRISE_TOKEN", World.TOKEN, "GH_TOKEN", World.TOKEN));
        assertThat(offered(shop.webUrl())).startsWith(TokenSource.APP, "GH_ENTERPRISE_TOKEN");
        assertThat(offered("a/b")).doesNotContain(TokenSource.APP);
        world.environment.remove("GH_HOST");
        assertThat(offered("a/b")).startsWith(TokenSource.APP, "GH_TOKEN");
        assertThat(offered(shop.webUrl())).doesNotContain(TokenSource.APP);
        assertThat(offered("x.ghe.com/a/b")).doesNotContain(TokenSource.APP);
        assertThat(world.toGitHub).isEmpty();
    }

    private List<String> offered(String repo) {
        return world.triage.tokens().sourcesFor(RepoRef.parse(repo)).stream()
                .map(TokenSource::name)
                .toList();
    }

    @Test
    void halfAnAppGivesWayToATokenAndIsNamedWithoutOne() {
        world.environment.put(KEY, "");
        assertThat(failureOf(this::token)).hasMessageContaining("GITHUB_APP_ID is set, but");
        world.environment.put("GH_ENTERPRISE_TOKEN", World.TOKEN);
        assertThat(token().reveal()).isEqualTo(World.TOKEN);
    }

    @Test
    void theKeyTheJwtAndTheTokenAreHiddenInText() {
        String token = token().reveal();
        for (String secret : List.of(
                token,
                mints().getFirst().bearer(),
                PEM.strip(),
                PEM.strip().replace("\n", "\\n"),
                PEM.substring(0, 400),
                Base64.getEncoder().encodeToString(PEM.getBytes(UTF_8)),
                Base64.getMimeEncoder().encodeToString(PEM.getBytes(UTF_8)))) {
            assertThat(Secret.redact("Got " + secret + ", and more.")).isEqualTo("Got [hidden], and more.");
        }
        String question = "It starts with -----BEGIN RSA PRIVATE KEY----- and then fails.";
        assertThat(Secret.redact(question)).isEqualTo(question);
    }
}
