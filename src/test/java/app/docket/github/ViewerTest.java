package app.docket.github;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Failure;
import app.docket.testing.World;
import app.docket.triage.Json;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ViewerTest {
    @AutoClose
    final World world = new World();

    private Viewer ofAnAppThatMeets(String errorType) {
        world.gitHub.tokens.put(World.TOKEN, new Grant(null, true, true, "triage[bot]"));
        String answer = "{\"data\": null, \"errors\": [{\"type\": \"" + errorType + "\", \"message\": \"No\"}]}";
        world.gitHub.server.failNext("POST .*graphql", new Fault.Instead(Reply.json(200, Json.parseOrMissing(answer))));
        return Viewer.of(new GitHubApi(world.http, world.shop.ref(), World.token(), world.time));
    }

    @Test
    void aRateLimitWithStatus200IsNotTakenForAnUnnamedApp() {
        assertThat(failureOf(() -> ofAnAppThatMeets("RATE_LIMITED")).kind()).isEqualTo(Failure.Kind.RATE_LIMIT);
    }

    @Test
    void aRefusalLeavesTheAppUnnamed() {
        assertThat(ofAnAppThatMeets("FORBIDDEN").login()).isEmpty();
    }
}
