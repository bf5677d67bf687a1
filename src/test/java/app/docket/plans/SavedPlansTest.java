package app.docket.plans;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.Wiring;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.demo.SimulatedSession;
import app.docket.model.Decision;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Write;
import app.docket.testing.FakeAgent;
import app.docket.testing.Saved;
import app.docket.testing.Slow;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Json;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class SavedPlansTest {
    private static final JsonNode LOCAL = Json.parseOrMissing("""
            {"plan": {"summary": "Keep the discounts", "action_plan": ["Carry them over"], "recommendation": {"outcome": "Elsewhere"}},
             "planned": {"agent": "OpenCode"}}""");

    @AutoClose
    private final World world = new World();

    private final IssueKey key = world.key(88);

    @BeforeEach
    void connect() {
        world.shop.setup.head = "a".repeat(40);
        world.connect();
    }

    private Run restore(Triage triage, JsonNode entry) {
        Saved.plansOf(triage).restore(key, entry.path("plan"), entry.path("planned"));
        return triage.runs().get(key);
    }

    private ObjectNode export(Triage triage) {
        return Saved.plansOf(triage).export(key).orElseThrow();
    }

    private Triage anotherProcess() {
        Triage other = new Wiring(world.environment, world.time, () -> world.http).live();
        other.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.FULL);
        world.time.settle();
        return other;
    }

    @Test
    void aLoadedPlanSpendsNothingUntilAFollowUpStartsASessionThatCarriesIt() {
        assertThat(restore(world.triage, LOCAL).isDetached()).isTrue();
        world.time.advance(Duration.ofMinutes(5));
        assertThat(world.toDevin).isEmpty();
        assertThat(world.runs.nextSession(key)).endsWith("Devin, at most 10 ACUs.");
        assertThat(export(world.triage).at("/plan/recommendation/outcome").asText())
                .isEqualTo("Elsewhere");

        world.runs.followUp(key, "Mind gift cards");
        assertThat(world.settled(88).canExecute()).isTrue();
        assertThat(world.told())
                .singleElement()
                .asString()
                .contains("Keep the discounts", "Mind gift cards", "Change nothing yet")
                .endsWith("Turn: 1");
        assertThat(export(world.triage).at("/planned/agent").asText()).isEqualTo("Devin");
    }

    @Test
    void aMeetingExecutesItOnceHoweverManyOpenTheFile() {
        restore(world.triage, LOCAL);
        world.triage.meetings().start(key.repo(), List.of(88));
        world.triage.meetings().decide(key.repo(), Decision.EXECUTE, "");
        world.triage.applying().start(key.repo(), World.token());
        world.until(() -> world.run(88).state() == RunState.PR_SUBMITTED);
        assertThat(world.triage.meetings().get(key.repo()).writes())
                .extracting(Write::status)
                .containsExactly(Write.Status.DONE);
        assertThat(world.told().getFirst())
                .contains("has approved this plan", "Keep the discounts", "Execute the plan on branch");

        Triage teammate = anotherProcess();
        restore(teammate, LOCAL);
        teammate.runs().execute(key, "their/branch");
        world.until(() -> !teammate.runs().state(key).isWorking());
        assertThat(teammate.runs().get(key).pull()).isEqualTo(world.run(88).pull());
        assertThat(world.devin.sessions()).hasSize(1);

        ObjectNode executed = export(world.triage);
        executed.withObjectProperty("planned").remove("session");
        assertThat(restore(anotherProcess(), executed).state()).isEqualTo(RunState.PR_SUBMITTED);
    }

    @Test
    void anExecuteThatWasTakenBackWhileQueuedCanBeGivenAgain() {
        restore(world.triage, LOCAL);
        world.runs.setParallel(1);
        world.start(world.key(87));
        world.runs.execute(key, "fix/coupon");
        assertThat(world.runs.withdrawExecute(key).isDetached()).isTrue();
        assertThat(world.execute(88).state()).isEqualTo(RunState.PR_SUBMITTED);
        assertThat(world.devin.sessions()).hasSize(2);
    }

    @Test
    void whatWasLeftOutOfTheAdviceIsStillToldAndSoIsAMissingAgent() {
        ObjectNode plan = Script.generic(88, Quirk.NONE).plan().deepCopy();
        plan.putObject("advice").put("outcome", "Execute").put("labels", "invented");
        world.devin.scripts.put(88, new Script(plan, Quirk.NONE));
        world.scope(88);
        ObjectNode entry = export(world.triage);
        world.environment.remove("DEVIN_API_KEY");
        Triage later = anotherProcess();
        restore(later, entry);
        assertThat(later.runs().leftOut(key)).singleElement().asString().contains("invented");
        assertThat(later.get(Advising.class).warnings(key))
                .singleElement()
                .asString()
                .startsWith("No agent is set up");
    }

    @Test
    void aDevinSessionIsKeptWhileItCanGoOn() {
        world.scope(88);
        ObjectNode entry = export(world.triage);
        SimulatedSession session = world.devin.sessions().getFirst();
        Run kept = restore(anotherProcess(), entry);
        assertThat(kept.session().id()).isEqualTo(session.id);
        assertThat(kept.basis()).isEqualTo(world.run(88).basis());

        world.devin.putAside(session, true);
        assertThat(restore(anotherProcess(), entry).isDetached()).isTrue();
    }

    @Test
    void aFileCannotNameAnotherIssuesSession() {
        world.scope(87);
        ObjectNode entry = LOCAL.deepCopy();
        entry.withObjectProperty("planned")
                .put("session", world.devin.sessions().getFirst().id)
                .put("pr_url", "https://github.com/other/place/pull/5");
        assertThat(restore(world.triage, entry).isDetached()).isTrue();
    }

    @Test
    void aQuestionIsKeptAndCannotBeExecuted() {
        world.scope(88, Quirk.QUESTION);
        ObjectNode entry = export(world.triage);
        entry.remove("planned");
        Run asked = restore(anotherProcess(), entry);
        assertThat(asked.plan().openQuestions()).containsExactly("Which version is affected?");
        assertThat(List.of(asked.canExecute(), asked.canFollowUp())).containsExactly(false, true);
    }

    @Test
    void aPlanIsMarkedOnceItsIssueOrTheDefaultBranchHasChanged() {
        world.scope(88);
        ObjectNode entry = export(world.triage);
        Triage unchanged = anotherProcess();
        restore(unchanged, entry);
        assertThat(unchanged.runs().outdated(key)).isEmpty();

        world.shop
                .entries
                .get(88)
                .put("updated_at", world.time.instant().plusSeconds(5).toString());
        world.shop.setup.head = "b".repeat(40);
        Triage later = anotherProcess();
        restore(later, entry);
        assertThat(later.runs().outdated(key))
                .containsExactly(
                        "The issue has changed since this plan was made.",
                        "The default branch has moved on since this plan was made on aaaaaaa.");
    }

    @Test
    @Slow
    @DisabledOnOs(OS.WINDOWS)
    void oneAgentScopesAndAnotherExecutes() {
        Run planned = world.scope(88);
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        world.runs.executeWith(
                key, "fix/coupon", planned.plan(), world.triage.agents().get(Agents.CUSTOM), World.ORDER);
        assertThat(world.settledLocally(88).state()).isEqualTo(RunState.READY_TO_PUSH);
        assertThat(FakeAgent.log(world.home).toString()).contains("forgets the discounts");
        assertThat(world.told()).hasSize(1);
    }
}
