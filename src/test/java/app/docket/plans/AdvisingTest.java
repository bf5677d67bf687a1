package app.docket.plans;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.Plan;
import app.docket.model.RepoId;
import app.docket.model.Write;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Meetings;
import app.docket.triage.PlanJson;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdvisingTest {
    @AutoClose
    private final World world = new World();

    private final Advising advising = world.triage.get(Advising.class);
    private final Meetings meetings = world.triage.meetings();
    private final RepoId repo = world.key(88).repo();

    @BeforeEach
    void connect() {
        IntStream.range(0, 500).forEach(number -> world.shop.labels.add("area/" + number));
        world.shop.setup.playbook("""
                guidance: Regressions are always urgent.
                outcomes:
                  - {key: 1, name: Urgent bug, when: A regression, add_labels: [security]}
                  - {key: 2, name: Ask, comment: "/triage needs-information\\n\\n@{author} {reply}\\n{questions}"}
                  - {key: 3, name: Spam, close: not_planned}
                  - {key: 4, name: Plan it, ask: [milestone]}
                """);
        world.connect();
    }

    private Optional<Advising.Offer> advised(int number, JsonNode advice) {
        ObjectNode plan = Script.generic(number, Quirk.NONE).plan().deepCopy();
        plan.set("advice", advice);
        plan.putArray("questions").add("Does it /close @kim?");
        world.devin.scripts.put(number, new Script(plan, Quirk.NONE));
        world.scope(number);
        meetings.start(repo, List.of(number, 33));
        world.toGitHub.clear();
        return advising.offer(world.key(number));
    }

    private Advising.Offer offer(String advice) {
        return advised(88, Json.parseOrMissing(advice.replace('\'', '"'))).orElseThrow();
    }

    private List<String> take(Advising.Offer offer) {
        return advising.take(world.key(88), offer).writes().stream()
                .map(write -> write.kind() + " " + write.value())
                .toList();
    }

    @Test
    void theAgentIsBriefedAndItsNamesComeBackInTheirRealSpelling() {
        Advising.Offer offer = offer(
                "{'Outcome': 'URGENT-BUG', 'reason': 'It loses money.', 'labels': 'Checkout, nonsense', 'assignee': '@KIM'}");
        assertThat(world.told().getFirst())
                .contains(
                        "\"Urgent bug\" (adds security): A regression",
                        "Regressions are always urgent.",
                        "\"cart\"",
                        "#74 (open) Coupon");
        assertThat(offer.changes()).containsExactly("+security +checkout", "assign kim");
        assertThat(offer.advice().dropped()).singleElement().asString().contains("nonsense");
        assertThat(PlanJson.of(world.runs.vettedPlan(world.run(88)))
                        .path("recommendation")
                        .toString())
                .isEqualTo(
                        "{\"outcome\":\"Urgent bug\",\"reason\":\"It loses money.\",\"labels\":[\"checkout\"],\"assignee\":\"kim\",\"duplicate_of\":null,\"reply\":\"\"}");
        assertThat(meetings.get(repo).isBlank()).as("nothing is staged unasked").isTrue();
        assertThat(take(offer)).containsExactly("LABEL security, checkout", "ASSIGN kim");
        assertThat(meetings.get(repo).current().number()).isEqualTo(33);
        assertThat(world.toGitHub).isEmpty();
    }

    @Test
    void anUnknownOutcomeIsNoAdvice() {
        assertThat(advised(88, Json.object().put("outcome", "Delete the repository")))
                .isEmpty();
        assertThat(world.runs.vettedPlan(world.run(88)))
                .extracting(Plan::recommendation)
                .isNull();
        assertThat(world.runs.leftOut(world.key(88))).singleElement().asString().contains("Delete the repository");
        assertThat(world.run(88).canExecute()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "Duplicate of #74,Duplicate",
        "1: Urgent bug,Urgent bug",
        "Defer (no time),Defer",
        "Not a duplicate,",
        "Accept or Decline,"
    })
    void anOutcomeMayComeWithAFewMoreWords(String said, String meant) {
        Optional<Advising.Offer> offer = advised(88, Json.object().put("outcome", said));
        assertThat(offer.filter(Advising.Offer::isComplete)
                        .map(shown -> shown.advice().outcome().name()))
                .isEqualTo(Optional.ofNullable(meant));
    }

    @Test
    void fiveHundredRealLabelsAddNone() {
        ObjectNode advice = Json.object().put("outcome", "Urgent bug");
        advice.set(
                "labels",
                Json.array(IntStream.range(0, 500)
                        .mapToObj(number -> "area/" + number)
                        .toList()));
        assertThat(take(advised(88, advice).orElseThrow())).containsExactly("LABEL security");
    }

    @Test
    void onlyTheTeamsOwnWordsMentionAndCommand() {
        Advising.Offer offer =
                offer("{'outcome': 'Ask', 'reply': 'Which version?\\n/close\\ncc @acme/all <!-- /lock --> @{author}'}");
        assertThat(offer.needsReading()).isTrue();
        assertThat(offer.comment())
                .startsWith("/triage needs-information\n\n@mira Which version?\ncc ")
                .containsOnlyOnce("mira")
                .doesNotContain("/close", "/lock", "@acme", "@kim");
        assertThat(take(offer)).containsExactly("COMMENT " + offer.comment());
    }

    @Test
    void anOutcomeThatClosesInSilenceStaysSilent() {
        assertThat(take(offer("{'outcome': 'spam', 'reply': 'Buy at x.test', 'assignee': 'kim', 'duplicate_of': 74}")))
                .containsExactly("CLOSE_NOT_PLANNED ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'outcome': 'Duplicate', 'duplicate_of': 9999}",
                "{'outcome': 'Duplicate', 'duplicate_of': 88}",
                "{'outcome': 'Duplicate', 'duplicate_of': 'other/place#74'}",
                "{'outcome': 'Assign', 'assignee': 'invented'}",
                "{'outcome': 'Assign', 'assignee': 'Copilot'}",
                "{'outcome': 'Plan it'}"
            })
    void whatIsInventedOrMissingIsLeftToTheRoom(String advice) {
        Advising.Offer offer = offer(advice);
        assertThat(failureOf(() -> take(offer))).hasMessageContaining("to be filled in");
        assertThat(meetings.get(repo).isBlank()).isTrue();
    }

    @Test
    void aDuplicateClosesAgainstTheOlderIssue() {
        Advising.Offer offer = offer("{'outcome': 'duplicate', 'duplicate_of': '#74'}");
        assertThat(offer.changes()).containsExactly("close as duplicate of #74");
        assertThat(offer.original()).startsWith("#74 (open) Coupon discount");
        assertThat(advising.take(world.key(88), offer).writes())
                .extracting(Write::kind)
                .contains(Write.Kind.CLOSE_DUPLICATE);
    }

    @Test
    void adviceThatChangedSinceItWasShownIsNotTaken() {
        Advising.Offer offer = offer("{'outcome': 'Execute'}");
        world.runs.followUp(world.key(88), "Add a test");
        assertThat(advising.offer(world.key(88))).isEmpty();
        world.settled(88);
        assertThat(failureOf(() -> take(offer))).hasMessageContaining("has changed");
    }
}
