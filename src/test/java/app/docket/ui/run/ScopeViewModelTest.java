package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RunOrder;
import app.docket.testing.FakeAgent;
import app.docket.testing.World;
import app.docket.ui.ViewModelFixture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopeViewModelTest extends ViewModelFixture {
    @BeforeEach
    void connect() {
        world.connect();
    }

    private ScopeViewModel scoping(Integer... numbers) {
        ScopeViewModel model = models.scope(Stream.of(numbers).map(world::key).toList());
        model.listAgents();
        desk.settle();
        return model;
    }

    @Test
    void saysTheMostItCanCostAndLeavesRunsAlone() {
        world.scope(88);
        ScopeViewModel model = scoping(88, 87, 84);
        assertThat(model.warning()).isEqualTo("Left out: 1 issue with a run already.");
        model.cap.set("4");
        model.context.set("Start in totals.ts");
        assertThat(model.spend().get())
                .isEqualTo(
                        "2 issues with Devin, at most 8 ACUs in all (4 each). The cap covers scoping and execution.");
        model.start(this::close);
        desk.settle();
        assertThat(closed).isOne();
        assertThat(world.run(87).order()).isEqualTo(new RunOrder("Start in totals.ts", 4));
        assertThat(world.run(88).order()).isEqualTo(World.ORDER);
    }

    @Test
    void oneIssueIsScopedAgainUnlessItsRunIsActive() {
        world.scope(88);
        world.scope(85);
        assertThat(scoping(88).warning()).contains("replaces the present plan");
        assertThat(scoping(85).refusal()).isEqualTo("That issue already has a run.");
    }

    @ParameterizedTest
    @CsvSource({"lots,5,whole number", "5,0,at once", "5,many,at once"})
    void badInputStartsNothingAndKeepsTheContext(String cap, String parallel, String why) {
        ScopeViewModel model = scoping(88, 87);
        model.context.set("Typed");
        model.cap.set(cap);
        model.parallel.set(parallel);
        model.start(this::close);
        desk.settle();
        assertThat(model.action.error().get()).contains(why);
        assertThat(world.runs.all()).isEmpty();
        assertThat(model.context.get()).isEqualTo("Typed");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLocalAgentTakesTrustAndNoCap() {
        world.triage.agents().useCommand(FakeAgent.install(world.home, ""));
        ScopeViewModel model = scoping(88);
        model.cap.set("lots");
        model.agent.set(model.choices.getLast());
        model.trust.set(true);
        assertThat(model.asksForCap()).isFalse();
        assertThat(model.spend().get()).endsWith("Docket cannot cap it. It runs on this machine with your rights.");
        model.start(this::close);
        desk.settle();
        assertThat(world.settledLocally(88).order()).isEqualTo(new RunOrder("", null, true));
    }
}
