package app.docket.asking;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedSession;
import app.docket.model.ChatMessage;
import app.docket.model.Repository;
import app.docket.model.RunOrder;
import app.docket.testing.FakeAgent;
import app.docket.testing.Outside;
import app.docket.testing.Slow;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class QuestionsTest {
    @AutoClose
    private final World world = new World();

    private final Repository shop = world.connect().repository();
    private final Questions questions = new Questions(world.time);
    private final Agent devin = world.triage.agents().get(Agents.DEVIN);

    private Question ask(Agent agent) {
        return questions.ask(
                shop,
                agent,
                new RunOrder("", 2),
                "The week",
                "Sum it up.",
                "#88 was opened by @mira\n#87 was closed\n" + "x".repeat(90_000));
    }

    private Question over(Question question) {
        world.until(question::isOver);
        return question;
    }

    @Test
    void oneCappedSessionAnswersAndIsEndedEvenIfTheRequestsAnswerWasLost() {
        assertThat(Questions.cost(devin, 2)).isEqualTo("One session with Devin, at most 2 ACUs.");
        world.devin.server.failNext("POST .*/sessions", Fault.Wire.BAD_GATEWAY);
        Question question = ask(devin);
        assertThat(ask(devin)).isSameAs(question);
        assertThat(over(question).await()).contains("#87 was closed").noneMatch(item -> item.contains("@mira"));
        world.time.advance(Duration.ofSeconds(5));
        assertThat(world.devin.sessions()).singleElement().satisfies(session -> {
            assertThat(session.request.path("max_acu_limit").asInt()).isEqualTo(2);
            assertThat(session.request.path("prompt").asText())
                    .hasSizeLessThan(30_000)
                    .contains("<<<BEGIN DATA activity");
        });
        assertThat(World.matching(world.toDevin, "DELETE .*")).hasSize(1);
        assertThat(world.triage.restoring().find(shop.id())).isEmpty();
    }

    @Test
    void stopIsSeenThrough() {
        world.devin.scripts.put(0, Script.generic(0, Quirk.ENDLESS));
        Question question = ask(devin);
        world.time.settle();
        question.stop();
        assertThat(failureOf(over(question)::await)).hasMessage("The question was stopped.");
        assertThat(world.devin.sessions())
                .extracting((SimulatedSession session) -> session.status)
                .containsExactly("exit");
    }

    @Test
    void anAnswerWithoutAListOrCreditSaysSoAndIsNotAskedAgain() {
        world.devin.scripts.put(0, Script.generic(0, Quirk.SILENT));
        assertThat(failureOf(over(ask(devin))::await)).hasMessageContaining("without a list. I have looked");
        world.devin.scripts.put(0, Script.generic(0, Quirk.BILLING));
        assertThat(failureOf(over(ask(devin))::await)).hasMessageContaining("stopped without an answer");
        assertThat(world.devin.sessions()).hasSize(2);
    }

    @Test
    void theLastRealListCountsUpToTwelveItems() {
        String many = IntStream.rangeClosed(1, 20)
                .mapToObj(number -> number + ". Item\n   " + number)
                .collect(Collectors.joining("\n"));
        List<ChatMessage> said = List.of(
                new ChatMessage(false, "- ours"),
                new ChatMessage(true, "- Read the log"),
                new ChatMessage(true, many),
                new ChatMessage(true, "Bye"));
        assertThat(Items.in(said, null)).hasSize(12).startsWith("Item 1", "Item 2");
    }

    @Test
    @Slow
    @DisabledOnOs(OS.WINDOWS)
    void aLocalAgentAnswersAndLeavesNoProcess() {
        FakeAgent.script(
                world.home, "{\"prompts\": [[{\"say\": \"Here:\\n- One\\n- Two\"}, {\"end\": \"end_turn\"}]]}");
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        Question question = ask(world.triage.agents().get(Agents.CUSTOM));
        Outside.eventually(question::doing, () -> {
            world.time.advance(Duration.ofMillis(300));
            return question.isOver();
        });
        assertThat(question.await()).containsExactly("One", "Two");
        assertThat(FakeAgent.alive(world.home)).isEmpty();
    }
}
