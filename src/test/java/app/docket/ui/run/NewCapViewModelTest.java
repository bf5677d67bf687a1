package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.RunOrder;
import app.docket.triage.Agents;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class NewCapViewModelTest extends ViewModelFixture {

    final NewCapViewModel model;

    NewCapViewModelTest() {
        world.connect();
        world.devin.scripts.put(88, Script.generic(88, Quirk.CAPPED_WITH_DRAFT));
        world.runs.scope(world.key(88), world.triage.agents().get(Agents.DEVIN), new RunOrder("", 10));
        world.settled(88);
        world.execute(88);
        model = models.newCap(world.key(88));
    }

    @Test
    void itSuggestsNoHigherCapAndSaysWhatIsCarried() {
        assertThat(model.spend().get()).contains("at most 10 ACUs");
        assertThat(model.explanation()).contains("cap of 10 ACUs", "pull request #90");
        model.cap.set(" ");
        assertThat(model.spend().get()).contains("no spend cap");
    }

    @Test
    void onlyARealCapStartsASessionAndOnlyOne() {
        model.cap.set("lots");
        assertThat(model.start()).isFalse();
        assertThat(model.action.error().get()).contains("whole number");
        model.cap.set("50 ACU");
        model.start();
        assertThat(model.start()).isFalse();
        assertThat(model.action.error().get()).contains("cannot be retried");
        assertThat(world.settled(88).order().maxAcu()).isEqualTo(50);
        assertThat(world.devin.sessions()).hasSize(2);
    }
}
