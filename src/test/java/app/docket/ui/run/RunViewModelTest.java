package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.RunState;
import app.docket.testing.World;
import app.docket.triage.Agents;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunViewModelTest extends ViewModelFixture {
    final RunViewModel model = models.run(world.key(88));

    @Test
    void aFollowUpStaysInTheFieldUnlessItWasTaken() {
        world.connect();
        world.scope(88);
        model.refresh();
        assertThat(model.canExecute()).isTrue();
        assertThat(model.canSend()).isFalse();
        assertThat(model.agentName()).isEqualTo("Devin");
        model.followUp.set("x".repeat(RunOrder.MAX_TEXT + 1));
        model.send();
        assertThat(model.followUp.get()).isNotEmpty();
        assertThat(model.action.error().get()).contains("Shorten it");
        model.followUp.set("Add a test");
        model.send();
        assertThat(model.followUp.get()).isEmpty();
        assertThat(model.canExecute()).isFalse();
        assertThat(model.clock(world.time.instant().plusSeconds(65))).endsWith("1:05");
    }

    @Test
    void aReadOnlyRepositorySaysWhyExecuteIsOff() {
        world.triage.repositories().connect(world.shop.ref(), World.token(), Repositories.Mode.READ_ONLY);
        world.scope(88);
        model.refresh();
        assertThat(model.canExecute()).isFalse();
        assertThat(model.executeObstacle()).startsWith("Execute is off. Connected read-only");
    }

    @Test
    void aQuestionCanBeStoppedAndRetried() {
        world.connect();
        world.scope(88, Quirk.QUESTION);
        model.refresh();
        assertThat(model.followUpPrompt()).isEqualTo("Your answer…");
        model.stop();
        assertThat(model.run().get().map(Run::state)).contains(RunState.STOPPED);
        world.until(world.runs::stopsAreDone);
        model.retry(() -> {
            throw new AssertionError("It has no cap to replace");
        });
        desk.settle();
        assertThat(world.run(88).state().isWorking()).isTrue();
    }

    @Test
    void aCappedRunSpendsNothingUntilANewCapIsGiven() {
        world.connect();
        world.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        world.runs.scope(world.key(88), world.triage.agents().get(Agents.DEVIN), new RunOrder("", 10));
        world.settled(88);
        world.execute(88);
        model.refresh();
        List<String> asked = new ArrayList<>();
        model.retry(() -> asked.add("cap"));
        desk.settle();
        assertThat(asked).hasSize(1);
        assertThat(world.run(88).isCapped()).isTrue();
    }
}
