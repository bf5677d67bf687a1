package app.docket.github;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import app.docket.demo.Fault;
import app.docket.demo.LoopbackServer;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.testing.World;
import app.docket.triage.Json;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Docket's rules for requests hold when hub4j makes them. */
class Hub4jTest {
    private static final String LABELS = "GET .*/labels";

    @AutoClose
    final World world = new World();

    private final GitHubApi api = new GitHubApi(world.http, world.shop.ref(), World.token(), world.time);

    private List<String> labels() {
        return new GitHubWriter(api).labels().orElseThrow();
    }

    private static Reply page(String json) {
        return Reply.json(200, Json.parseOrMissing(json));
    }

    @Test
    void readsEveryPageWithNoHiddenRequest() {
        IntStream.range(0, 230).forEach(number -> world.shop.labels.add("area/" + number));
        assertThat(labels()).containsAll(world.shop.labels);
        assertThat(world.toGitHub)
                .hasSize(4)
                .allMatch(request -> request.header("Authorization").endsWith(World.TOKEN));
    }

    @Test
    void aLinkToAnotherOriginGetsNoToken() {
        List<Received> seen = new CopyOnWriteArrayList<>();
        try (LoopbackServer other = new LoopbackServer(_ -> page("[{\"name\": \"b\"}]"))) {
            other.onRequest(seen::add);
            world.gitHub.server.failNext(
                    LABELS,
                    new Fault.Instead(
                            page("[{\"name\": \"a\"}]").with("Link", "<" + other.url() + "/more>; rel=\"next\"")));
            assertThat(labels()).containsExactly("a", "b");
        }
        assertThat(seen).singleElement().asString().doesNotContain(World.TOKEN);
    }

    @ParameterizedTest
    @CsvSource({"429,RATE_LIMIT", "401,BAD_TOKEN", "502,UNCLEAR"})
    void aRefusalFailsAtOnceAndIsLoggedWithItsId(int status, Failure.Kind kind) {
        world.gitHub.server.failNext(
                LABELS,
                new Fault.Instead(Reply.json(status, Json.object())
                        .with("Retry-After", "3600")
                        .with("X-GitHub-Request-Id", "AB12:" + status)));
        assertThat(failureOf(this::labels).kind()).isEqualTo(kind);
        assertThat(matching(world.toGitHub, LABELS)).hasSize(1);
        assertThat(Diagnostics.report("1"))
                .containsPattern("/labels " + status + " in \\d+ ms, request id AB12:" + status);
    }

    @Test
    void anEndlessListAndDeepNestingAreRefused() {
        Reply endless = page("[{}]").with("Link", "<" + api.url("/labels") + ">; rel=\"next\"");
        world.gitHub.server.failWhen(request -> Optional.<Fault>of(new Fault.Instead(endless))
                .filter(_ -> request.line().matches(LABELS)));
        assertThat(failureOf(this::labels).kind()).isEqualTo(Failure.Kind.TOO_LARGE);

        var deep = Json.array();
        var inner = deep;
        for (int level = 0; level < Json.MAX_DEPTH; level++) {
            inner = inner.addArray();
        }
        world.gitHub.server.failWhen(_ -> Optional.of(new Fault.Instead(Reply.json(200, deep))));
        assertThat(failureOf(this::labels)).hasMessageContaining("levels of nesting");
    }

    @Test
    void anUnreadableFieldIsNamed() {
        world.gitHub.server.failNext(LABELS, new Fault.Instead(page("[{\"name\": {\"a\": 1}}]")));
        assertThat(failureOf(this::labels))
                .hasMessageContaining("GET /api/v3/repos/acme/shop/labels: \"[0].name\" has the wrong type");
    }

    @Test
    void hub4jCannotWrite() {
        assertThatIllegalStateException()
                .isThrownBy(() -> Hub4j.read(api, repository -> repository.createLabel("new", "ffffff")));
        assertThat(world.toGitHub).extracting(Received::method).containsOnly("GET");
    }
}
