package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.digest.Digests;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.testing.GitHubDescriptions;
import app.docket.testing.TestApp;
import app.docket.testing.World;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Signing in as an App and reading a digest, against GitHub's own descriptions. */
class UnattendedInterop {
    @Test
    void everyExchangeValidates() throws IOException {
        ArrayNode exchanges = GitHubDescriptions.exchangesOf(UnattendedInterop::use);
        // The descriptions are github.com's, where no host lacks the list of pushes.
        exchanges.removeIf(exchange -> exchange.path("status").asInt() == 404);
        assertThat(GitHubDescriptions.validate(exchanges))
                .contains(
                        "apps/get-repo-installation",
                        "apps/create-installation-access-token",
                        "repos/list-activities",
                        "repos/list-branches",
                        "repos/list-commits",
                        "issues/list-comments-for-repo",
                        "issues/list-events");
    }

    private static void use(World world) {
        TestApp.install(world.demo, world.environment);
        try (Secret token = world.triage.tokens().firstToken(world.shop.ref())) {
            world.time.pause(Duration.ofHours(1));
            token.keepFresh();
        }
        Instant now = world.time.instant();
        world.shop.activity.commit("main", "kim", "One", now);
        world.shop.activity.commit("topic", null, "Two", now);
        world.shop.activity.merge(world.shop.addPull("Merged", "", "kim", "topic", "main"), now);
        world.shop.activity.label(88, "needs-info", now);
        world.shop.addComment(88, "mira", "Here", now);
        RepoId repo = world.connect().id();
        for (boolean listsPushes : List.of(true, false)) {
            world.shop.activity.listsPushes = listsPushes;
            world.triage.get(Digests.class).read(repo, now.minus(Duration.ofDays(7)), World.token());
        }
    }
}
