package app.docket.cli;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Received;
import app.docket.demo.SimulatedApp;
import app.docket.testing.FakeAgent;
import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.TestApp;
import java.io.IOException;
import java.nio.file.Files;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class AppSignInIT extends JarTest {
    @BeforeEach
    void install() {
        TestApp.install(jar.demo, jar.environment);
        jar.demo.gitHub.app.clock = InstantSource.system();
        jar.demo.shop.isPrivate = true;
    }

    @Test
    void aLocalAgentsWorkIsPushedAsTheAppWhoseKeyItNeverGets() throws IOException {
        String pem = jar.environment.get("GITHUB_APP_PRIVATE_KEY");
        Files.writeString(jar.home.resolve("app.pem"), pem);
        jar.environment.putAll(Map.of("GITHUB_APP_PRIVATE_KEY_PATH", "~/app.pem", "A_COPY", pem));
        String agent = FakeAgent.install(jar.home, "");
        Jar.Running run = jar.start("scope", jar.repo, "88", "--agent-command", agent, "--execute", "-y", "--verbose")
                .exits(0);

        assertThat(jar.demo.shop.pulls.lastEntry().getValue().head).isEqualTo("fix/coupon");
        assertThat(jar.demo
                        .shop
                        .entries
                        .lastEntry()
                        .getValue()
                        .at("/user/login")
                        .asText())
                .isEqualTo(SimulatedApp.BOT);
        assertThat(run.out() + run.err() + FakeAgent.log(jar.home))
                .contains("/access_tokens", "session/prompt")
                .doesNotContain(pem.lines().toList().get(2), "eyJhbGci", "GITHUB_APP", "app.pem", "ghs_");
    }

    @Test
    void doctorChecksTheKeyWithoutARequestAndTheInstallationWhenARepositoryIsNamed() {
        List<Received> requests = new CopyOnWriteArrayList<>();
        jar.demo.gitHub.server.onRequest(requests::add);
        assertThat(jar.start("doctor").exits(0).out()).containsPattern("ok +GitHub App +App 4711, for 127.0.0.1");
        assertThat(requests).isEmpty();

        jar.demo.gitHub.app.installedOn.clear();
        assertThat(jar.start("doctor", jar.repo).exits(1).out())
                .containsPattern("broken +GitHub token +GitHub App 4711 is not installed on acme/shop");
    }
}
