package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Secret;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.TestApp;
import app.docket.testing.World;
import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** Signing in as an App, against GitHub's own descriptions. */
class UnattendedInterop {
    @Test
    void everyExchangeValidates() throws IOException {
        assertThat(GitHubDescriptions.operationsOf(UnattendedInterop::use))
                .contains("apps/get-repo-installation", "apps/create-installation-access-token");
    }

    private static void use(World world) {
        TestApp.install(world.demo, world.environment);
        try (Secret token = world.triage.tokens().firstToken(world.shop.ref())) {
            world.time.pause(Duration.ofHours(1));
            token.keepFresh();
        }
    }
}
