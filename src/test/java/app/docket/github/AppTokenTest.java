package app.docket.github;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.model.Access;
import app.docket.model.Failure;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.testing.World;
import app.docket.triage.Checkouts;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AppTokenTest {
    private static final String JWT = "eyJhbGciOiJFUzI1NiJ9.eyJpc3MiOiJpbnZlbnRlZCJ9.bm90LWEtcmVhbA_sig-nature";

    @AutoClose
    final World world = new World();

    @ParameterizedTest
    @CsvSource({",triage[bot]", "'',github-actions[bot]", "'',demo-user"})
    void aTokenThatShowsNoRightsIsProbed(String scopes, String login) {
        world.gitHub.tokens.put(World.TOKEN, new Grant(scopes, true, true, login));
        assertThat(world.connect().repository().access()).isEqualTo(Access.VERIFIED);
        world.scope(88);
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @ParameterizedTest
    @CsvSource({"github-actions[bot],pull-requests: write", "demo-user,\"repo\" scope"})
    void aRefusedProbeSaysWhatThatKindOfTokenNeeds(String login, String remedy) {
        world.gitHub.tokens.put(World.TOKEN, new Grant("", false, true, login));
        Failure failure = failureOf(world::connect);
        assertThat(failure.kind()).isEqualTo(Failure.Kind.CANNOT_OPEN_PULLS);
        assertThat(failure).hasMessageContaining(remedy);
    }

    @Test
    void anAppsCommitsAreItsBots() {
        world.gitHub.tokens.put(World.TOKEN, new Grant(null, true, true, "triage[bot]"));
        GitHubClient client = new GitHubClient(() -> world.http, world.time);
        Checkouts.Author author = client.write(world.shop.ref(), World.token()).author();
        assertThat(author.name()).isEqualTo("triage[bot]");
        assertThat(author.email()).matches("[1-9]\\d*\\+triage\\[bot]@users\\.noreply\\..+");

        world.gitHub.server.failNext("POST .*graphql", Fault.status(403));
        assertThat(client.write(world.shop.ref(), World.token()).author().name())
                .isEqualTo("Docket");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ghs_123456_", "ghs_1_", "ghs_Iv23liInventedClient01_"})
    void anInstallationTokenIsHiddenWhole(String prefix) {
        assertThat(Secret.redact("Use " + prefix + JWT + ". Then ghs_token_name."))
                .isEqualTo("Use [hidden]. Then ghs_token_name.");
        assertThat(Secret.looksLikeToken(prefix + JWT)).isTrue();
        assertThat(Secret.of(prefix + JWT).reveal()).endsWith(JWT);
    }
}
