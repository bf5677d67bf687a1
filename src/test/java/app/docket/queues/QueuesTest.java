package app.docket.queues;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static app.docket.testing.World.token;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.SimulatedRepo;
import app.docket.demo.SimulatedSearch;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.IssueLabel;
import app.docket.model.RepoRef;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.triage.Repositories.Mode;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class QueuesTest {
    private static final String PLAYBOOK = """
            queues:
              - {name: Inbox, query: "label:new sort:created-asc"}
              - {name: Urgent, query: "label:P0"}
            """;

    @AutoClose
    final World world = new World();

    final Repositories repositories = world.triage.repositories();
    final SimulatedRepo big = world.repoWith("big/one", 230);

    @BeforeEach
    void labelTheOldest() {
        IntStream.rangeClosed(1, 120).forEach(number -> label(number, "new"));
        label(3, "new", "P0");
        label(200, "P0");
        label(201, "docs");
    }

    private void label(int number, String... names) {
        big.addIssue(
                number,
                "Issue " + number,
                "Body",
                "someone",
                Stream.of(names).map(name -> IssueLabel.of(name, null)).toList(),
                Instant.parse(big.entries.get(number).path("created_at").asText()));
    }

    private void relabelNow(int number, String... names) {
        label(number, names);
        big.entries.get(number).put("updated_at", world.time.instant().toString());
    }

    private ConnectedRepo connect(QueueChoice choice) {
        ConnectedRepo repo = repositories.connect(big.ref(), token(), Mode.FULL, choice);
        world.time.settle();
        return repo;
    }

    private ConnectedRepo connect(String query) {
        return connect(QueueChoice.query(query));
    }

    private static List<Integer> numbers(ConnectedRepo repo) {
        return repo.issues().stream().map(Issue::number).toList();
    }

    private List<Received> searches() {
        return matching(world.toGitHub, "GET .*/search/issues");
    }

    @Test
    void aQueueComesFromBehindNewerIssuesInItsOwnOrderWithItsTrueTotal() {
        ConnectedRepo repo = connect("org:BIG repo:big/one is:issue state:open label:new -label:P0 sort:created-asc");
        assertThat(numbers(repo)).hasSize(100).startsWith(1, 2, 4).endsWith(101);
        assertThat(repo.countText()).isEqualTo("100 of 119 matching");
        Received search = searches().getFirst();
        assertThat(Stream.of("q", "sort", "order", "advanced_search").map(search::param))
                .containsExactly("repo:big/one is:issue is:open label:new -label:P0", "created", "asc", "true");
    }

    @ParameterizedTest
    @EnumSource
    void orStaysInsideTheRepositoryOnEveryKindOfHost(SimulatedSearch.Flags flags) {
        world.gitHub.search.flags = flags;
        big.close(3, "kim", "completed");
        ConnectedRepo repo = connect("label:P0 OR label:docs OR label:bug");
        assertThat(numbers(repo)).containsExactly(201, 200);
        assertThat(repo.countText()).isEqualTo("2 matching");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            repo:acme/shop label:bug      | repo:acme/shop reaches outside big/one
            label:new OR org:acme         | org:acme reaches outside big/one
            -user:big                     | reaches outside
            is:pr                         | only open issues
            -is:open                      | only open issues
            state:closed                  | only open issues
            ghp_ABCDEFGHIJabcdefghij0123  | seems to hold a token
            sort:size                     | is no order
            label:new) OR (label:bug      | never opened
            a OR b OR c OR d OR e NOT f OR g | at most five
            """)
    void refusesWithTheReasonAndSearchesNothing(String query, String reason) {
        Failure failure = failureOf(() -> connect(query));
        assertThat(failure).hasMessageContaining(reason);
        assertThat(failure.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
        assertThat(searches()).isEmpty();
    }

    @Test
    void onlyFreeTextCountsTowardsTheLimit() {
        assertThat(failureOf(() -> connect("word ".repeat(52)))).hasMessageContaining("256");
        assertThat(numbers(connect("label:docs" + " -label:something-long".repeat(30))))
                .containsExactly(201);
    }

    @Test
    void aRejectedQueryGivesGitHubsReason() {
        assertThat(failureOf(() -> connect("created:>yesterday")))
                .hasMessageContaining("\"yesterday\" is not a recognized date");
        assertThat(world.triage.workspace().all()).isEmpty();
        assertThat(failureOf(() -> repositories.connect(big.ref(), null, Mode.LIST, QueueChoice.query("author:@me"))))
                .hasMessageContaining("needs a token");
    }

    @Test
    void aSearchThatRanOutOfTimeIsTriedAgainAndThenSaysSo() {
        world.gitHub.search.timeOuts.set(1);
        assertThat(connect("label:P0").queue().warning()).isEmpty();
        world.gitHub.search.timeOuts.set(2);
        ConnectedRepo repo = connect("label:new");
        assertThat(repo.queue().warning()).contains("ran out of time");
        assertThat(repo.countText()).isEqualTo("about 60 matching");
    }

    @Test
    void theSearchsOwnLimitIsNamedAndAShortOneIsWaitedOut() {
        ConnectedRepo repo = repositories.connect(big.ref(), null, Mode.LIST, QueueChoice.query("label:P0"));
        Runnable resync = () -> repositories.resync(repo.id(), null, new Repositories.Resync(true, false));
        IntStream.range(1, 10).forEach(_ -> resync.run());
        assertThat(failureOf(resync))
                .hasMessageContaining("search has a rate limit of its own")
                .hasMessageContaining("61 s");
        assertThat(numbers(world.triage.workspace().repo(repo.id()))).containsExactly(200, 3);
        world.time.advance(57);
        resync.run();
        assertThat(world.triage.workspace().repo(repo.id()).syncedAt())
                .isAfter(repo.syncedAt().plusSeconds(59));
    }

    @Test
    void anIndexThatLagsNeitherBringsDecidedIssuesBackNorHidesNewOnes() {
        big.setup.playbook(PLAYBOOK);
        ConnectedRepo repo = connect(QueueChoice.FIRST);
        world.gitHub.search.lagBehind(big);
        relabelNow(1, "P0");
        relabelNow(2, "new");
        big.close(2, "kim", "completed");
        ConnectedRepo again = repositories.resync(repo.id(), token(), new Repositories.Resync(false, false));
        assertThat(numbers(again)).hasSize(100).startsWith(3).endsWith(102);
        assertThat(again.countText()).isEqualTo("100 of 118 matching");
        assertThat(numbers(connect(QueueChoice.named("urgent")))).containsExactly(200, 3, 1);
    }

    @Test
    void aResyncKeepsThePlansIfAskedAndPutsWhatLeftLast() {
        ConnectedRepo repo = connect("label:P0");
        List<IssueKey> keys = repo.issues().stream().map(repo::key).toList();
        keys.forEach(world::start);
        world.until(() -> keys.stream().allMatch(key -> world.runs.get(key).canExecute()));
        label(200);
        ConnectedRepo kept = repositories.resync(repo.id(), token(), new Repositories.Resync(true, false));
        assertThat(numbers(kept)).containsExactly(3, 200);
        assertThat(kept.countText()).isEqualTo("1 matching");
        assertThat(world.runs.all()).hasSize(2);
        assertThat(numbers(repositories.resync(repo.id(), token(), new Repositories.Resync(false, false))))
                .containsExactly(3);
        assertThat(world.runs.all()).isEmpty();
    }

    @Test
    void theFirstQueueIsTheDefaultAndItsFailureDoesNotBlockConnecting() {
        big.setup.playbook(PLAYBOOK);
        world.gitHub.server.failNext("GET .*/search/issues", Fault.status(503));
        ConnectedRepo newest = connect(QueueChoice.FIRST);
        assertThat(numbers(newest)).startsWith(230);
        assertThat(newest.queue().warning()).contains("\"Inbox\" did not load", "503");
        assertThat(connect(QueueChoice.named("INBOX")).queue().title()).isEqualTo("Inbox");
        assertThat(failureOf(() -> connect(QueueChoice.named("Urgnet"))))
                .hasMessageContaining("Did you mean \"Urgent\"");
    }

    @Test
    void aMilestonesLinkAndAFormerNameBothWork() {
        big.entries
                .get(7)
                .set(
                        "milestone",
                        big.setup.milestone(big.setup.addMilestone("On Deck")).orElseThrow());
        RepoRef old = big.ref();
        big.rename("big/two");
        ConnectedRepo repo =
                repositories.connect(old, token(), Mode.LIST, QueueChoice.query("repo:big/one milestone:#1"));
        assertThat(numbers(repo)).containsExactly(7);
        assertThat(repo.queue().query()).endsWith("milestone:\"On Deck\"");
        assertThat(failureOf(() -> connect("milestone:#9"))).hasMessageContaining("no milestone 9");
    }
}
