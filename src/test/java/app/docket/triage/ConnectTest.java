package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static app.docket.testing.World.token;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.demo.Script;
import app.docket.demo.SimulatedGitHub.Grant;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Access;
import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Failure.Kind;
import app.docket.model.Issue;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.testing.FakeTime;
import app.docket.testing.SharedData;
import app.docket.testing.World;
import app.docket.triage.Repositories.Mode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ConnectTest {
    @AutoClose
    final World world = new World();

    final Repositories repositories = world.triage.repositories();
    final Workspace workspace = world.triage.workspace();

    @ParameterizedTest
    @CsvSource({
        "hf-datasets-2024,100,6566,6147",
        "rails-2024,32,50954,50579",
        "vscode-2026,15,299837,299809",
        "fastapi-2026,0,,"
    })
    void recordedListsConnectWithTheExpectedIssues(String list, int count, Integer newest, Integer oldest) {
        List<Issue> issues = world.connect(SharedData.serve(world.gitHub, list)).issues();
        assertThat(issues).hasSize(count);
        if (count > 0) {
            assertThat(List.of(issues.getFirst().number(), issues.getLast().number()))
                    .containsExactly(newest, oldest);
        }
    }

    @Test
    void pagesPastPullRequestsAndCountsOnlyIssues() {
        SimulatedRepo repo = world.repoWith("big/one", 197);
        IntStream.range(0, 120).forEach(i -> repo.addPull("Pull", "", "someone", "branch" + i, "main"));
        ConnectedRepo connected = world.connect(repo);
        assertThat(connected.issues())
                .extracting(Issue::number)
                .hasSize(100)
                .startsWith(197)
                .endsWith(98);
        assertThat(connected.countText()).isEqualTo("100 of 197 open");
        assertThat(matching(world.toGitHub, "GET .*/issues")).hasSize(3);
    }

    @Test
    void nullAuthorsBodiesAndColoursAreRead() {
        ((ObjectNode) world.shop
                        .entries
                        .get(88)
                        .putNull("user")
                        .putNull("body")
                        .path("labels")
                        .get(0))
                .putNull("color");
        world.shop.entries.get(87).put("body", "x".repeat(65_536));
        world.shop.addComment(88, null, "From a deleted user", world.time.instant());
        ConnectedRepo repo = world.connect();
        assertThat(repo.issue(88).orElseThrow())
                .extracting(Issue::author, Issue::body)
                .containsExactly("ghost", "");
        assertThat(repo.issue(87).orElseThrow().body()).hasSize(65_536);
        assertThat(workspace.comments(world.key(88)).items())
                .extracting(Comment::author)
                .containsExactly("tomek", "ana", "ghost");
    }

    private static boolean readsComments(Received request) {
        return request.path().endsWith("/comments") || request.body().contains("comments(");
    }

    @Test
    void theTableIsReadyBeforeTheCommentsAndTheTokenEndsWithThem() {
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        world.gitHub.server.onRequest(
                request -> assertThat(!readsComments(request) || release.join()).isTrue());
        Secret token = token();
        assertThat(repositories.connect(world.shop.ref(), token, Mode.FULL).issues())
                .hasSize(30);
        assertThat(workspace.comments(world.key(88)).state()).isEqualTo(Comments.State.LOADING);
        release.complete(true);
        world.time.settle();
        assertThat(workspace.comments(world.key(88)).items()).hasSize(2);
        assertThat(failureOf(token::reveal)).hasMessageContaining("has ended");
    }

    @Test
    void withoutATokenItIsReadOnlyAndCommentsLoadOnOpening() {
        assertThat(repositories
                        .connect(world.shop.ref(), null, Mode.FULL)
                        .repository()
                        .access()
                        .isReadOnly())
                .isTrue();
        world.time.settle();
        assertThat(matching(world.toGitHub, ".*/comments|POST.*")).isEmpty();
        world.triage.comments().need(world.key(88));
        assertThat(workspace.comments(world.key(88)).items()).hasSize(2);
        world.scope(88);
        assertThat(failureOf(() -> world.execute(88)))
                .hasMessageContaining("Execute is off")
                .hasMessageContaining("without a token");
    }

    @Test
    void aLimitDuringTheTailStopsItAndKeepsTheTable() {
        world.gitHub.server.failWhen(request -> Optional.of(Fault.status(429)).filter(_ -> readsComments(request)));
        assertThat(world.connect().issues()).hasSize(30);
        assertThat(matching(world.toGitHub, ".*/comments")).hasSize(1);
        assertThat(workspace.comments(world.key(87)).problem()).contains("rate limit");
    }

    @Test
    void connectingTwiceOrByAnOldNameOpensTheOneAlreadyThere() {
        RepoRef old = world.shop.ref();
        world.shop.formerNames.add("acme/shop");
        world.shop.fullName = "acme/store";
        ConnectedRepo first = repositories.connect(old, token(), Mode.FULL);
        assertThat(first.ref().fullName()).isEqualTo("acme/store");
        assertThat(first.repository().access()).isEqualTo(Access.VERIFIED);
        world.scope(88);
        repositories.connect(old, token(), Mode.FULL);
        repositories.connect(old.renamed("ACME/Store"), token(), Mode.FULL);
        assertThat(workspace.all()).hasSize(1);
        assertThat(world.run(88).hasPlan()).isTrue();
    }

    static Stream<Arguments> refusals() {
        Reply limit = Reply.json(403, Json.object().put("message", "API rate limit exceeded"))
                .with("X-RateLimit-Remaining", "0")
                .with(
                        "X-RateLimit-Reset",
                        String.valueOf(
                                new FakeTime().instant().plusSeconds(1500).getEpochSecond()));
        Reply secondary = Reply.json(403, Json.object().put("message", "You have exceeded a secondary rate limit"));
        return Stream.of(
                refusal(Kind.BAD_TOKEN, "expired", world -> world.gitHub.tokens.clear()),
                refusal(
                        Kind.NOT_FOUND,
                        "or it is private",
                        world -> world.gitHub.server.failWhen(_ -> Optional.of(Fault.status(404)))),
                refusal(Kind.SSO, "/orgs/acme/sso", world -> world.shop.needsSso = true),
                refusal(
                        Kind.RATE_LIMIT,
                        "in 25 min",
                        world -> world.gitHub.server.failWhen(_ -> Optional.of(new Fault.Instead(limit)))),
                refusal(
                        Kind.RATE_LIMIT,
                        "in 1 min",
                        world -> world.gitHub.server.failNext("GET .*/issues", new Fault.Instead(secondary))),
                refusal(Kind.ISSUES_DISABLED, "turned off", world -> world.shop.hasIssues = false),
                refusal(Kind.ARCHIVED, "archived", world -> world.shop.archived = true),
                refusal(Kind.OFFLINE, "cannot reach", world -> world.gitHub.close()),
                refusal(
                        Kind.UNCLEAR,
                        "HTTP 503",
                        world -> world.gitHub.server.failNext("GET .*/issues", Fault.status(503))),
                refusal(
                        Kind.UNCLEAR,
                        "cannot read",
                        world -> world.gitHub.server.failNext("GET .*/issues", Fault.Wire.MALFORMED)),
                refusal(
                        Kind.UNCLEAR,
                        "broke off",
                        world -> world.gitHub.server.failNext("GET .*/issues", Fault.Wire.CUT)),
                refusal(
                        Kind.CANNOT_OPEN_PULLS,
                        "Pull requests: Read and write",
                        world -> world.gitHub.tokens.put(World.TOKEN, new Grant(null, false, true))),
                refusal(
                        Kind.CANNOT_OPEN_PULLS,
                        "\"public_repo\" scope",
                        world -> world.gitHub.tokens.put(World.TOKEN, new Grant("repo:status, gist", false, true))),
                refusal(
                        Kind.CANNOT_OPEN_PULLS,
                        "Write role",
                        world -> world.gitHub.tokens.put(World.TOKEN, new Grant("repo", true, false))));
    }

    private static Arguments refusal(Kind kind, String words, Consumer<World> stage) {
        return Arguments.of(kind, words, stage);
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("refusals")
    void eachRefusalHasItsOwnMessage(Kind kind, String words, Consumer<World> stage) {
        stage.accept(world);
        Failure failure = failureOf(world::connect);
        assertThat(failure.kind()).isEqualTo(kind);
        assertThat(failure).hasMessageContaining(words);
        assertThat(workspace.all()).isEmpty();
    }

    @Test
    void aRefusedTokenCanConnectReadOnlyAndBeUpgradedLater() {
        world.gitHub.tokens.put("weak", new Grant(null, false, true));
        assertThat(repositories
                        .connect(world.shop.ref(), Secret.of("weak"), Mode.READ_ONLY)
                        .repository()
                        .access()
                        .isReadOnly())
                .isTrue();
        assertThat(world.connect().repository().access()).isEqualTo(Access.VERIFIED);
    }

    @Test
    void aClassicTokenNeedsNoProbeAndAFailedProbeIsAThirdResult() {
        world.gitHub.tokens.put("classic", new Grant("gist, repo", true, true));
        assertThat(repositories
                        .connect(world.repoWith("a/b", 1).ref(), Secret.of("classic"), Mode.FULL)
                        .repository()
                        .access())
                .isEqualTo(Access.VERIFIED);
        assertThat(matching(world.toGitHub, "POST .*/pulls")).isEmpty();
        world.gitHub.server.failNext("POST .*/pulls", Fault.status(500));
        assertThat(world.connect().repository().access().level()).isEqualTo(Access.Level.UNVERIFIED);
        assertThat(matching(world.toGitHub, "POST .*/pulls"))
                .singleElement()
                .extracting(Received::body)
                .isEqualTo("{}");
    }

    @Test
    void aResyncDiscardsPlansUnlessTheyAreKept() {
        RepoId id = world.connect().id();
        world.scope(88);
        world.shop.entries.get(88).put("state", "closed");
        world.shop.entries.get(87).put("title", "New title");
        ConnectedRepo kept = repositories.resync(id, token(), new Repositories.Resync(true, false));
        assertThat(kept.issue(87).orElseThrow().title()).isEqualTo("New title");
        assertThat(kept.departed()).containsExactly(88);
        assertThat(kept.countText()).isEqualTo("29 open");
        assertThat(world.run(88).hasPlan()).isTrue();

        world.start(world.key(87));
        assertThat(repositories
                        .resync(id, token(), new Repositories.Resync(false, false))
                        .issue(88))
                .isEmpty();
        assertThat(world.runs.all()).extracting(run -> run.issue().number()).containsExactly(87);
        assertThat(world.settled(87).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void aFailedResyncChangesNothing() {
        ConnectedRepo before = world.connect();
        Run planned = world.scope(88);
        world.start(world.key(87));
        world.gitHub.server.failNext("GET .*/issues", Fault.status(500));
        failureOf(() -> repositories.resync(before.id(), token(), new Repositories.Resync(false, true)));
        assertThat(workspace.repo(before.id())).isEqualTo(before);
        assertThat(world.run(88)).isEqualTo(planned);
        assertThat(world.run(87).state().isWorking()).isTrue();
    }

    @Test
    void deletingStopsTheSessionsWhenAskedTo() {
        RepoId id = world.connect().id();
        world.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        world.start(world.key(88));
        world.time.advance(6);
        repositories.remove(id, true);
        world.until(world.runs::stopsAreDone);
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
        assertThat(world.runs.all()).isEmpty();
    }
}
