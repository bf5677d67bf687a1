package app.docket.ui.run;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.plans.Advising;
import app.docket.ui.ViewModelFixture;
import org.junit.jupiter.api.Test;

class AdviceViewModelTest extends ViewModelFixture {
    @Test
    void showsAdviceOnceItIsThereAndStagesItOnlyOnRequest() {
        world.connect();
        AdviceViewModel model = models.advice(world.key(83));
        assertThat(model.offer().get()).isEmpty();
        world.scope(83);
        model.refresh();
        Advising.Offer offer = model.offer().get().orElseThrow();
        assertThat(AdviceViewModel.comment(offer)).isEqualTo("Duplicate of #61");
        assertThat(model.originalUrl(offer)).isEqualTo(world.shop.ref().issueUrl(61));
        assertThat(world.triage.meetings().find(repo)).isEmpty();

        model.stage();
        assertThat(model.verdict().get()).isEqualTo("Taken");
        world.triage.meetings().decide(repo, Decision.DEFER, "");
        model.refresh();
        assertThat(model.verdict().get()).isEqualTo("Overruled");
    }
}
