package app.docket.queues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.GitHubDescriptions;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SearchInterop {
    @Test
    void theSearchTheListAndTheBatchesFollowGitHubsDescriptions() throws IOException {
        assertThat(GitHubDescriptions.operationsOf(world -> {
                    world.shop.setup.addMilestone("v9");
                    world.gitHub.search.timeOuts.set(1);
                    connect(world, "label:bug OR milestone:#1 sort:reactions-+1");
                    World.failureOf(() -> connect(world, "created:soon"));
                }))
                .contains("search/issues-and-pull-requests", "issues/list-for-repo", "issues/get-milestone", "graphql");
    }

    private static void connect(World world, String query) {
        world.triage
                .repositories()
                .connect(world.shop.ref(), World.token(), Repositories.Mode.FULL, QueueChoice.query(query));
        world.time.settle();
    }
}
