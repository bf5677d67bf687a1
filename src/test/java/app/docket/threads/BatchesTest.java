package app.docket.threads;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.PullRef;
import app.docket.queues.QueueChoice;
import app.docket.testing.SharedData;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchesTest {
    @AutoClose
    final World world = new World();

    private List<Comments> commentsOf(ConnectedRepo repo) {
        return repo.issues().stream()
                .map(issue -> world.triage.workspace().comments(repo.key(issue)))
                .toList();
    }

    private SimulatedRepo busyRepo() {
        SimulatedRepo repo = world.repoWith("busy/one", 150);
        IntStream.rangeClosed(1, 150).forEach(number -> repo.addComment(number, "ana", "Me too", world.time.instant()));
        repo.addPull("Fix", "Fixes #149", "kim", "fix", "main");
        return repo;
    }

    private static int batchSize(Received request) {
        return request.json().at("/variables/ids").size();
    }

    @Test
    void aRealTrackerLoadsWholeInAtMostTwelveRequests() {
        ConnectedRepo repo = world.connect(SharedData.serve(world.gitHub, "hf-datasets-2024"));
        assertThat(commentsOf(repo)).allMatch(comments -> comments.state() == Comments.State.LOADED);
        assertThat(repo.issues()).anyMatch(issue -> !issue.openPulls().isEmpty());
        assertThat(world.toGitHub.size()).isLessThanOrEqualTo(12);
    }

    @Test
    void soDoesAPlaybooksQueueWithItsPullRequestsAndTheViewer() {
        SimulatedRepo busy = busyRepo();
        busy.setup.playbook("queues: [{name: Inbox, query: 'no:label'}]");
        world.triage.repositories().connect(busy.ref(), World.token(), Repositories.Mode.FULL, QueueChoice.FIRST);
        world.time.settle();
        ConnectedRepo repo = world.triage.workspace().all().getFirst();
        assertThat(commentsOf(repo))
                .hasSize(100)
                .allMatch(comments -> comments.items().size() == 1);
        assertThat(repo.issue(149).orElseThrow().openPulls()).containsExactly(new PullRef(busy.ref(), 151));
        assertThat(repo.viewer()).isEqualTo(SimulatedGitHub.USER);
        assertThat(world.toGitHub.size()).isLessThanOrEqualTo(12);
    }

    @Test
    void restIsTheFallbackAndGivesTheSameComments() {
        world.shop.addComment(88, null, "From a\r\ndeleted user", world.time.instant());
        world.shop
                .addComment(88, "stale[bot]", "Still there?", world.time.instant())
                .put("author_association", "MEMBER")
                .putObject("reactions")
                .put("-1", 2)
                .put("eyes", 1);
        List<Comments> batched = commentsOf(world.connect());
        assertThat(matching(world.toGitHub, ".*/comments")).isEmpty();
        world.gitHub.server.failWhen(request -> Optional.of(Fault.status(404)).filter(_ -> batchSize(request) > 0));
        world.triage.repositories().remove(world.key(88).repo(), false);
        assertThat(commentsOf(world.connect())).isEqualTo(batched);
        assertThat(matching(world.toGitHub, ".*/comments")).isNotEmpty();
    }

    @Test
    void aBatchThatTimesOutIsHalvedAndOnlyALongThreadIsReadByItself() {
        SimulatedRepo busy = busyRepo();
        IntStream.range(0, 100).forEach(_ -> busy.addComment(150, "kim", "More", world.time.instant()));
        world.gitHub.server.failWhen(request -> Optional.of(Fault.status(502)).filter(_ -> batchSize(request) > 13));
        List<Comments> comments = commentsOf(world.connect(busy));
        assertThat(comments.getFirst().items()).hasSize(101);
        assertThat(comments).allMatch(each -> each.state() == Comments.State.LOADED);
        assertThat(matching(world.toGitHub, ".*/comments"))
                .hasSize(2)
                .allMatch(request -> request.path().contains("/150/"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "{\"nodes\": null}", "{\"nodes\": [null]}"})
    void pullRequestsThatGitHubLeftOutAreUnknownAndNotNone(String references) throws Exception {
        Reply partial = Reply.json(
                200, Json.parse("""
                {"data": {"nodes": [{"id": "%s", "comments": {"nodes": []}, "closedByPullRequestsReferences": %s}]}}""".formatted(Json.text(world.shop.entries.get(88), "node_id"), references)));
        world.gitHub.server.failWhen(
                request -> Optional.<Fault>of(new Fault.Instead(partial)).filter(_ -> batchSize(request) > 0));
        ConnectedRepo repo = world.connect();
        assertThat(world.triage.workspace().comments(world.key(88))).isEqualTo(Comments.loaded(List.of()));
        assertThat(repo.issue(88).orElseThrow().details().openPulls()).isNull();
        assertThat(world.triage.comments().awaitsPulls(repo.id())).isFalse();
    }

    @Test
    void aCommandReadsOnlyTheIssuesThatItIncludes() {
        ConnectedRepo repo =
                world.triage.repositories().connect(busyRepo().ref(), World.token(), Repositories.Mode.ON_DEMAND);
        world.triage.repositories().include(repo.id(), List.of(149, 3), World.token());
        assertThat(world.triage
                        .workspace()
                        .repo(repo.id())
                        .issue(149)
                        .orElseThrow()
                        .openPulls())
                .hasSize(1);
        assertThat(List.copyOf(world.toGitHub).stream()
                        .mapToInt(BatchesTest::batchSize)
                        .sum())
                .isEqualTo(2);
    }
}
