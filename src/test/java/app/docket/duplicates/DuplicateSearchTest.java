package app.docket.duplicates;

import static app.docket.testing.World.matching;
import static app.docket.testing.World.token;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Received;
import app.docket.demo.SimulatedRepo;
import app.docket.demo.SimulatedSearch;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueKey;
import app.docket.model.Secret;
import app.docket.testing.Saved;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DuplicateSearchTest {
    @AutoClose
    final World world = new World();

    final DuplicateSearch search = world.triage.get(DuplicateSearch.class);
    final SimulatedRepo big = world.repoWith("big/one", 260);

    private ConnectedRepo connectWithAnOldClosedOriginal() {
        big.entries.get(7).put("title", "Invoice PDF drops the umlauts").put("body", "Müller prints as M?ller.");
        big.close(7, "kim", "completed");
        big.entries.get(250).put("title", "\"Umlauts\" missing OR garbled in invoice (PDF) repo:acme/shop");
        big.entries.get(255).put("title", "Invoice PDF: umlauts missing");
        return world.connect(big);
    }

    private List<Received> searches() {
        return matching(world.toGitHub, "GET .*/search/issues");
    }

    private static List<Integer> numbers(List<Candidate> candidates) {
        return candidates.stream().map(each -> each.issue().number()).toList();
    }

    @ParameterizedTest
    @EnumSource
    void findsAClosedOriginalFarBehindTheCacheAndNoLaterIssue(SimulatedSearch.Flags flags) {
        world.gitHub.search.flags = flags;
        IssueKey key = connectWithAnOldClosedOriginal().repository().key(250);
        assertThat(numbers(search.best(key))).doesNotContain(7, 255);
        Secret token = token();
        List<Candidate> found = search.now(key, token, _ -> {});
        assertThat(numbers(found)).startsWith(7).doesNotContain(250, 255).hasSizeLessThanOrEqualTo(5);
        assertThat(found.getFirst().state()).isEqualTo("closed");
        assertThat(found.getFirst().sharedWords()).contains("umlauts", "invoice");
        assertThat(search.best(key)).isEqualTo(found);
        assertThat(searches()).allMatch(request -> !request.param("q").contains("repo:acme"));
        assertThat(World.failureOf(token::reveal)).hasMessageContaining("has ended");
    }

    @Test
    void aHybridSearchGetsBareWordsAndIsGivenUpAfterThreeWhereItIsNotOffered() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        search.find(repo.id(), List.of(240, 241, 242, 243, 244), token());
        world.time.settle();
        assertThat(searches())
                .filteredOn(request -> request.param("search_type").equals("hybrid"))
                .hasSize(3);

        world.toGitHub.clear();
        world.gitHub.search.offersHybrid = true;
        search.find(repo.id(), List.of(250, 255), token());
        world.time.settle();
        assertThat(searches())
                .filteredOn(request -> request.param("search_type").equals("hybrid"))
                .hasSize(2)
                .allMatch(request -> !request.param("q").matches(".*(?:\"|OR|\\().*"));
        assertThat(numbers(search.best(repo.repository().key(255)))).contains(250, 7);
    }

    @Test
    void manyIssuesStayWithinTheRateLimitAndShowTheirProgress() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        List<String> shown = new CopyOnWriteArrayList<>();
        List<Integer> statuses = new CopyOnWriteArrayList<>();
        world.triage.changes().listen(_ -> search.progress(repo.id()).ifPresent(now -> shown.add(now.text())));
        world.gitHub.server.onReply((_, reply) -> statuses.add(reply.status()));
        Instant start = world.time.instant();
        search.find(repo.id(), IntStream.range(240, 252).boxed().toList(), token());
        world.time.settle();
        assertThat(statuses).hasSizeGreaterThan(30).containsOnly(200);
        assertThat(Duration.between(start, world.time.instant())).isGreaterThan(Duration.ofSeconds(59));
        assertThat(shown).anyMatch(text -> text.matches(".* of 12 issues. Waiting \\d+ s.*"));
        assertThat(search.progress(repo.id())).isEmpty();
        assertThat(search.wasSearched(repo.repository().key(251))).isTrue();
    }

    @Test
    void stopKeepsWhatWasFoundAndSendsNothingMore() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        List<Integer> atStop = new ArrayList<>();
        world.triage.changes().listen(_ -> {
            if (search.progress(repo.id()).filter(now -> now.done() == 1).isPresent()) {
                atStop.add(searches().size());
                search.stop(repo.id());
            }
        });
        search.find(repo.id(), List.of(250, 255, 256), token());
        world.time.settle();
        assertThat(atStop).containsExactly(searches().size());
        assertThat(numbers(search.best(repo.repository().key(250)))).startsWith(7);
        assertThat(search.isPending(repo.repository().key(255))).isFalse();
        assertThat(search.problem(repo.id())).isEmpty();
    }

    @Test
    void anOutageIsSaidAndTheCacheStillAnswers() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        world.gitHub.server.failWhen(_ -> Optional.of(Fault.status(500)));
        search.find(repo.id(), List.of(255), token());
        world.time.settle();
        assertThat(search.problem(repo.id())).contains("1 issue left", "HTTP 500");
        assertThat(numbers(search.best(repo.repository().key(255)))).startsWith(250);
    }

    @Test
    void aSmallTrackerNeedsOneSearchForAllItsIssuesAndTheOlderOfAPairIsTheOriginal() {
        ConnectedRepo shop = world.connect();
        search.find(
                shop.id(),
                shop.issues().reversed().stream().map(issue -> issue.number()).toList(),
                null);
        world.time.settle();
        assertThat(searches()).hasSize(1);
        assertThat(search.best(world.key(88)).getFirst())
                .matches(best -> best.issue().number() == 74 && best.likely());
        assertThat(numbers(search.best(world.key(74)))).doesNotContain(88);
        world.triage.repositories().remove(shop.id(), false);
        assertThat(search.wasSearched(world.key(88))).isFalse();
    }

    @Test
    void narrowsDownWhenEveryWordIsTooCommonForOnePage() {
        SimulatedRepo huge = world.repoWith("huge/one", 900);
        List<String> words = List.of("terminal", "scroll", "freezes");
        IntStream.rangeClosed(2, 790)
                .forEach(number -> huge.entries.get(number).put("title", words.get(number % 3) + " " + number));
        huge.entries.get(1).put("title", "Scroll freezes the terminal");
        huge.entries.get(900).put("title", "Terminal freezes on scroll");
        world.gitHub.search.ranks = false;
        List<Candidate> found = search.now(world.connect(huge).repository().key(900), token(), _ -> {});
        assertThat(numbers(found)).startsWith(1);
        assertThat(searches()).hasSizeLessThanOrEqualTo(11);
    }

    @Test
    void anIssueFormsOwnLinesAreNeitherSearchedForNorShared() {
        String form = "**Kindly describe reproduction prerequisites thoroughly**\n".repeat(3);
        IntStream.rangeClosed(170, 200)
                .forEach(number -> big.entries.get(number).put("body", form + "Case " + number));
        big.entries.get(250).put("body", form + "Umlauts");
        List<Candidate> found = search.now(world.connect(big).repository().key(250), token(), _ -> {});
        assertThat(searches()).noneMatch(request -> request.param("q").contains("kindly"));
        assertThat(found).noneMatch(each -> each.sharedWords().contains("kindly"));
    }

    @Test
    void aSearchThatRunsOutOfTimeIsRepeatedAndThenSaidAndDoesNotCountAsDone() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        IssueKey key = repo.repository().key(250);
        world.gitHub.search.timeOuts.set(1_000);
        search.find(repo.id(), List.of(250), token());
        world.time.settle();
        assertThat(search.problem(repo.id())).contains("#250", "ran out of time");
        assertThat(search.wasSearched(key)).isFalse();
        assertThat(World.failureOf(() -> search.now(repo.repository().key(7), token(), _ -> {})))
                .hasMessageContaining("ran out of time");

        world.gitHub.search.timeOuts.set(1);
        search.find(repo.id(), List.of(250), token());
        world.time.settle();
        assertThat(search.problem(repo.id())).isEmpty();
        assertThat(search.wasSearched(key)).isTrue();
    }

    @Test
    void aRefusedSearchIsSaidWithItsReasonAndTheOthersStillCount() {
        IssueKey key = connectWithAnOldClosedOriginal().repository().key(250);
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(422)).filter(_ -> request.param("q").contains("in:title")));
        List<String> told = new ArrayList<>();
        assertThat(numbers(search.now(key, token(), told::add))).startsWith(7);
        assertThat(told).singleElement().asString().contains("may be missing", "Simulated fault");
    }

    @Test
    void aSavedPlanBringsItsCandidatesIntoAnotherDocket() {
        ConnectedRepo repo = connectWithAnOldClosedOriginal();
        IssueKey key = repo.repository().key(250);
        search.now(key, token(), _ -> {});
        world.start(key);
        world.until(() -> world.runs.get(key).canExecute());
        JsonNode saved = Saved.plansOf(world.triage).export(key).orElseThrow();
        try (Triage second = world.wiring.live()) {
            second.repositories().connect(big.ref(), null, Repositories.Mode.LIST);
            Saved.plansOf(second).restore(key, saved.path("plan"), saved.path("planned"));
            assertThat(second.get(DuplicateSearch.class).wasSearched(key)).isTrue();
            Candidate best = second.get(DuplicateSearch.class).best(key).getFirst();
            assertThat(List.<Object>of(
                            best.issue().number(), best.state(), best.issue().body()))
                    .containsExactly(7, "closed", "Müller prints as M?ller.");
        }
    }
}
