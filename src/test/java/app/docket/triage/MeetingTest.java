package app.docket.triage;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Decision;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.model.Write;
import app.docket.model.Write.Status;
import app.docket.testing.World;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MeetingTest {
    @AutoClose
    final World world = new World();

    final Meetings meetings = world.triage.meetings();
    final RepoId repo = world.connect().id();

    private void start(Integer... agenda) {
        meetings.start(repo, List.of(agenda));
    }

    private List<Write> apply() {
        world.triage.applying().start(repo, World.token());
        world.time.settle();
        return meetings.get(repo).writes();
    }

    private List<String> commentsOn(int number) {
        return world.shop.comments.getOrDefault(number, List.of()).stream()
                .map(comment -> Json.text(comment, "body"))
                .toList();
    }

    static Stream<Arguments> faults() {
        return Stream.of("POST .*/labels", "POST .*/assignees", "POST .*/comments", "PATCH .*")
                .flatMap(write -> Stream.of(Fault.Wire.LOST_ANSWER, Fault.Wire.BAD_GATEWAY, Fault.Wire.CUT)
                        .map(fault -> Arguments.of(write, fault)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRetryRepeatsNothingThatArrived(String write, Fault fault) {
        start(81, 80, 74);
        meetings.decide(repo, Decision.ACCEPT, "accepted, BUG");
        meetings.decide(repo, Decision.ASSIGN, "@ana jonas");
        meetings.decide(repo, Decision.DUPLICATE, world.shop.ref().issueUrl(88));
        world.toGitHub.clear();
        world.gitHub.server.failNext(write, fault);
        assertThat(apply()).extracting(Write::status).containsOnlyOnce(Status.FAILED);
        assertThat(apply()).extracting(Write::status).containsOnly(Status.DONE);
        assertThat(matching(world.toGitHub, "(POST|PATCH) .*")).hasSize(4);
        assertThat(world.shop.entries.get(81).path("labels").findValuesAsText("name"))
                .containsExactly("bug", "good first issue", "accepted");
        assertThat(commentsOn(74)).singleElement().asString().startsWith("Duplicate of #88\n\n<!-- docket:");
    }

    @Test
    void writesAreASecondApartAndALimitStopsTheRest() {
        List<Instant> times = new CopyOnWriteArrayList<>();
        world.gitHub.server.onRequest(
                request -> times.addAll(request.method().equals("GET") ? List.of() : List.of(world.time.instant())));
        start(81, 80, 79, 78);
        IntStream.range(0, 4).forEach(_ -> meetings.decide(repo, Decision.DECLINE, ""));
        world.gitHub.server.failNext("PATCH .*/79", Fault.status(429));
        assertThat(apply())
                .extracting(Write::status)
                .containsExactly(Status.DONE, Status.DONE, Status.FAILED, Status.PENDING);
        assertThat(times)
                .containsExactly(
                        times.getFirst(),
                        times.getFirst().plusSeconds(1),
                        times.getFirst().plusSeconds(2));
    }

    @Test
    void anIssueClosedMeanwhileIsSkippedAndItsPlanNotExecuted() {
        world.scope(88);
        start(88, 81);
        meetings.decide(repo, Decision.EXECUTE, "");
        meetings.decide(repo, Decision.NEEDS_INFORMATION, "");
        Stream.of(88, 81).forEach(number -> world.shop.entries.get(number).put("state", "closed"));
        assertThat(apply())
                .hasSize(3)
                .allMatch(write ->
                        write.status() == Status.SKIPPED && write.report().contains("closed"));
        assertThat(world.run(88).state()).isEqualTo(RunState.PLAN_READY);
    }

    @Test
    void aLoginThatGitHubDropsIsReportedAndABadTokenWritesNothing() {
        world.shop.strangers.add("nobody");
        start(81);
        meetings.decide(repo, Decision.ASSIGN, "nobody");
        assertThat(failureOf(() -> world.triage.applying().start(repo, Secret.of("wrong")))
                        .kind())
                .isEqualTo(Failure.Kind.BAD_TOKEN);
        assertThat(apply().getFirst().report()).contains("did not assign nobody");
    }

    @Test
    void aPlanCommentMentionsNobodyAndIsUpdatedButAStrangersIsLeftAlone() {
        world.shop.addComment(81, "stranger", "<!-- docket:plan -->\nMine", world.time.instant());
        world.scope(81);
        start(81);
        meetings.postPlan(world.key(81), true);
        apply();
        meetings.end(repo);
        world.runs.followUp(world.key(81), "Ask @ana and &#64;acme/team ![x](https://x.invalid) <img src=x>");
        world.settled(81);
        start(81);
        meetings.postPlan(world.key(81), true);
        assertThat(apply().getFirst().report()).startsWith("Updated");
        assertThat(commentsOn(81)).hasSize(2).first().asString().endsWith("Mine");
        assertThat(commentsOn(81).getLast())
                .contains("As the team asked", "!\\[x]", "\\<\u2060img")
                .doesNotContainPattern("@\\w|&#64");
    }

    @Test
    void undoTakesBackTheLastStepAndReturnsToItsIssue() {
        start(88, 74);
        meetings.decide(repo, Decision.DUPLICATE, "74");
        Meeting before = meetings.get(repo);
        assertThat(failureOf(() -> meetings.decide(repo, Decision.DUPLICATE, "#88")))
                .hasMessageContaining("has to stay open");
        assertThat(failureOf(() -> meetings.decide(repo, Decision.EXECUTE, ""))).hasMessageContaining("no plan");
        meetings.note(repo, "A note");
        meetings.decide(repo, Decision.DECLINE, "");
        assertThat(List.of(meetings.undo(repo), meetings.undo(repo))).containsOnly(true);
        assertThat(meetings.get(repo)).isEqualTo(before);
    }

    @Test
    void suggestsTheDemosDuplicatesAndNoOthers() {
        start(88);
        Map<Integer, Integer> suggested = world.triage.workspace().repo(repo).issues().stream()
                .map(Issue::number)
                .filter(number -> !meetings.duplicates(world.key(number)).isEmpty())
                .collect(Collectors.toMap(
                        number -> number,
                        number -> meetings.duplicates(world.key(number))
                                .getFirst()
                                .number()));
        assertThat(suggested)
                .containsEntry(88, 74)
                .doesNotContainKey(74)
                .doesNotContainKeys(87, 85, 84, 82, 81, 80, 79, 78);
        assertThat(meetings.duplicates(world.key(88)).getFirst().sharedWords()).contains("coupon", "quantity");
    }

    @Test
    void warnsWhenTwoPlansToBeExecutedShareAFile() {
        List.of(88, 82, 81).forEach(world::scope);
        start(88, 82, 81);
        assertThat(meetings.overlaps(world.key(82))).isEmpty();
        meetings.decide(repo, Decision.EXECUTE, "");
        assertThat(meetings.overlaps(world.key(82)))
                .containsExactly("The plan for #88 also changes src/cart/totals.ts.");
        assertThat(meetings.overlaps(world.key(81))).isEmpty();
    }

    @Test
    void theMinutesHoldDecisionsNotesPlansPullRequestsAndWhatCarriesOver() {
        world.scope(88);
        start(88, 87, 85);
        meetings.note(repo, "=Ship by Friday");
        meetings.decide(repo, Decision.EXECUTE, "");
        meetings.decide(repo, Decision.DEFER, "");
        apply();
        String pull = world.settled(88).pull().url();
        Minutes minutes = new Minutes(world.triage, repo);
        assertThat(minutes.markdown())
                .containsSubsequence(
                        "2 of 3 issues decided",
                        "## Decisions",
                        "**Execute the plan: feat/issue-88-keep-coupon** (applied)",
                        "## Notes",
                        "=Ship by Friday",
                        "## Pull requests",
                        pull,
                        "## Carries over",
                        "#87",
                        "deferred",
                        "#85",
                        "not decided",
                        "## Plans",
                        "**Confidence:** High");
        assertThat(minutes.csv().lines())
                .hasSize(4)
                .element(1)
                .asString()
                .contains("\"'=Ship by Friday\",\"High\",\"1\"", pull + "\",\"no\"");
    }

    @Test
    void aResyncThatKeepsThePlansKeepsTheAgendaToo() {
        start(81);
        meetings.decide(repo, Decision.DECLINE, "");
        world.shop.entries.get(81).put("state", "closed");
        assertThat(world.triage
                        .repositories()
                        .resync(repo, World.token(), new Repositories.Resync(true, false))
                        .issue(81))
                .isPresent();
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(false, false));
        assertThat(meetings.find(repo)).isEmpty();
    }
}
