package app.docket.ui.run;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.RunOrder;
import app.docket.testing.World;
import app.docket.triage.Agents;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NewCapViewModelTest {
    @AutoClose
    final World world = new World();

    final NewCapViewModel model;

    NewCapViewModelTest() {
        world.connect();
        world.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        world.runs.scope(world.key(88), world.triage.agents().get(Agents.DEVIN), new RunOrder("", 10));
        world.settled(88);
        world.execute(88);
        model = new NewCapViewModel(world.runs, world.key(88));
    }

    @Test
    void itSuggestsNoHigherCapAndSaysWhatIsCarried() {
        assertThat(model.spend()).contains("at most 10 ACUs");
        assertThat(model.explanation()).contains("cap of 10 ACUs", "pull request #90");
        model.cap.set(" ");
        assertThat(model.spend()).contains("no spend cap");
    }

    @Test
    void onlyARealCapStartsASessionAndOnlyOne() {
        model.cap.set("lots");
        assertThat(failureOf(model::start)).hasMessageContaining("whole number");
        model.cap.set("50 ACU");
        model.start();
        assertThat(failureOf(model::start)).hasMessageContaining("cannot be retried");
        assertThat(world.settled(88).order().maxAcu()).isEqualTo(50);
        assertThat(world.devin.sessions()).hasSize(2);
    }
}
