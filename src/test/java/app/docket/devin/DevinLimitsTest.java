package app.docket.devin;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedSession;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.sessions.Standing;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import app.docket.triage.Runs;
import app.docket.triage.Triage;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an organisation, a key or a plan does not allow. */
class DevinLimitsTest {
    @AutoClose
    final World world = new World();

    final Runs runs = world.runs;
    final IssueKey issue = world.key(88);

    private ConnectedRepo scopeAll(int count) {
        ConnectedRepo repo = world.connect(world.repoWith("big/one", count));
        repo.issues().forEach(each -> world.start(repo.key(each)));
        return repo;
    }

    private void untilAllArePlanned() {
        world.until(() -> runs.all().stream().allMatch(Run::canExecute));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void idleSessionsArePutToSleepWhenTheyFillDevinsPlacesAndStillExecute(boolean refusesTags) {
        world.devin.refusesTags = refusesTags;
        world.devin.sessionCap = 2;
        world.devin.idleSessionsHoldPlaces = true;
        Instant start = world.time.instant();
        ConnectedRepo repo = scopeAll(7);
        untilAllArePlanned();
        assertThat(Duration.between(start, world.time.instant()))
                .as("simulated time, against 5 minutes for each pair to doze off")
                .isLessThan(Duration.ofMinutes(2));
        assertThat(world.devin.sessions()).hasSize(7);

        Run slept = runs.all().stream()
                .filter(run -> run.session().id().equals(world.devin.sessions().getFirst().id))
                .findFirst()
                .orElseThrow();
        assertThat(world.devin.sessions().getFirst().detail).isEqualTo("user_request");
        try (Triage second = world.wiring.live()) {
            second.repositories().connect(repo.ref(), World.token(), Repositories.Mode.FULL);
            assertThat(second.restoring().find(repo.id()))
                    .hasSize(refusesTags ? 0 : 7)
                    .allMatch(found -> found.standing() == Standing.READY);
        }
        runs.execute(slept.issue(), "work");
        world.until(() -> runs.state(slept.issue()) == RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions().getFirst().tags()).noneMatch(tag -> tag.startsWith("docket-slept"));
    }

    @Test
    void noSessionIsPutToSleepWithoutNeedOrWhileATeammateHasItWorking() {
        world.connect();
        world.scope(88);
        SimulatedSession theirs = world.devin.sessions().getFirst();
        theirs.held = true;
        world.devin.reply(theirs, "Look again");
        world.time.advance(3);
        world.devin.sessionCap = 1;
        world.start(world.key(87));
        world.time.advance(60);
        assertThat(world.run(87).doing()).contains("no more sessions");
        assertThat(matching(world.toDevin, "POST .*/sleep")).isEmpty();
    }

    @Test
    void aRefusedSleepIsToldAndTheQueueStillGetsThrough() {
        world.devin.sessionCap = 1;
        world.devin.idleSessionsHoldPlaces = true;
        world.devin.server.failWhen(request ->
                Optional.of(Fault.status(403)).filter(_ -> request.path().endsWith("/sleep")));
        scopeAll(2);
        untilAllArePlanned();
        assertThat(runs.all())
                .flatMap(Run::notes)
                .singleElement()
                .asString()
                .contains("could not be put to sleep", "ManageOrgSessions");
        assertThat(world.devin.sessions().getFirst().tags()).noneMatch(tag -> tag.startsWith("docket-slept"));
    }

    @ParameterizedTest
    @ValueSource(strings = {World.KEY, World.V1_KEY})
    void refusedTagsAreLeftOutAndTheLossIsTold(String key) {
        world.environment.put("DEVIN_API_KEY", key);
        world.devin.refusesTags = true;
        world.connect();
        assertThat(world.scope(88).notes()).singleElement().asString().contains("refuses Docket's tags", "restore");
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.scope(87).notes()).hasSize(1);
        assertThat(matching(world.toDevin, "POST .*/sessions"))
                .as("tags are tried once")
                .hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "cog_MARKER,LOST_ANSWER,true",
        "cog_MARKER,LOST_ANSWER,false",
        "cog_MARKER,RESET,true",
        "apk_MARKER,BAD_GATEWAY,true",
        "apk_MARKER,CUT,false"
    })
    void withoutTagsAnUnclearCreateIsStillNeverRepeated(String key, Fault.Wire fault, boolean showsTitles) {
        world.environment.put("DEVIN_API_KEY", key);
        world.devin.refusesTags = true;
        world.devin.showsTitles = showsTitles;
        world.connect();
        String earlier = world.scope(88).session().id();
        runs.discard(issue);
        world.devin.listingDelay = Duration.ofSeconds(20);
        world.devin.server.failNext("POST .*/sessions", fault);
        Run run = world.scope(88);
        assertThat(run.canExecute()).isTrue();
        assertThat(run.notes()).hasSize(1);
        assertThat(world.devin.sessions())
                .map(session -> session.id)
                .containsExactly(earlier, run.session().id());
    }

    @Test
    void aRefusedSearchByTagIsDoneWithoutTheFilter() {
        world.devin.server.failWhen(request -> Optional.<Fault>of(
                        new Fault.Instead(Reply.json(403, Json.object().put("detail", "Tag not allowed"))))
                .filter(_ -> request.query().contains("tags=")));
        world.connect();
        world.devin.server.failNext("POST .*/sessions", Fault.Wire.LOST_ANSWER);
        assertThat(world.scope(88).canExecute()).isTrue();
        assertThat(world.devin.sessions()).hasSize(1);
    }

    @Test
    void aForbiddenListByIdIsDoneWithoutAndTheLossIsTold() {
        world.devin.server.failWhen(request ->
                Optional.of(Fault.status(403)).filter(_ -> request.query().contains("session_ids")));
        runs.setParallel(15);
        scopeAll(15);
        untilAllArePlanned();
        assertThat(runs.all().getFirst().notes()).singleElement().asString().contains("one by one");
        assertThat(world.toDevin)
                .filteredOn(request -> request.query().contains("session_ids"))
                .hasSize(1);
    }

    @Test
    void nothingIsSpentOnARepositoryThatDevinCannotReach() {
        world.connect();
        world.devin.outOfReach.add("acme/shop");
        assertThat(world.scope(88).message()).contains("no access to acme/shop");
        assertThat(world.devin.sessions()).isEmpty();

        world.devin.outOfReach.clear();
        runs.retry(issue);
        assertThat(world.settled(88).canExecute()).isTrue();
        world.scope(87);
        assertThat(matching(world.toDevin, "GET .*/repositories"))
                .as("a yes is remembered")
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            403 | {}
            404 | {}
            500 | {}
            200 | {"repositories": []}
            200 | {"items": [{"name": "shop"}]}
            200 | {"items": [{"repo_path": "github.com/ACME/Shop"}]}
            """)
    void anyAnswerButAClearNoLetsTheRunStart(int status, String body) {
        world.connect();
        world.devin.server.failNext(
                "GET .*/repositories", new Fault.Instead(Reply.of(status, "application/json", body)));
        assertThat(world.scope(88).canExecute()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "POST .*/sessions,UseDevinSessions",
        "GET .*/messages,ViewOrgSessions",
        "POST .*/messages,ManageOrgSessions"
    })
    void a403NamesThePermission(String request, String permission) {
        world.connect();
        world.devin.server.failNext(request, Fault.status(403));
        Run run = world.scope(88);
        assertThat((run.canExecute() ? world.execute(88) : run).message()).contains(permission);
    }

    @ParameterizedTest
    @CsvSource({"cog_MARKER,false", "apk_MARKER,''"})
    void aSessionAsksForNoSecretAndWhereItCanForNoMemory(String key, String memory) {
        world.environment.put("DEVIN_API_KEY", key);
        world.connect();
        world.scope(88);
        assertThat(world.devin.sessions().getFirst().request.path("secret_ids")).hasToString("[]");
        assertThat(world.devin
                        .sessions()
                        .getFirst()
                        .request
                        .path("memory_enabled")
                        .asText())
                .isEqualTo(memory);
    }
}
