package app.docket.ui.picker;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.ViewModelFixture;
import app.docket.ui.deciding.ChangeKey;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuestionViewModelTest extends ViewModelFixture {
    @Test
    void aRefusedAnswerStaysToBeCorrected() {
        world.connect();
        world.triage.meetings().start(repo, List.of(88));
        QuestionViewModel model = models.question((Question)
                models.changes(repo).add(world.key(88), ChangeKey.TITLE).orElseThrow());
        assertThat(model.text.get()).startsWith("Cart total ignores");
        model.text.set("x".repeat(300));
        model.confirm(_ -> close());
        assertThat(model.action.error().get()).contains("256 characters");
        assertThat(closed).isZero();
        model.text.set("Coupon is lost");
        model.confirm(_ -> close());
        assertThat(closed).isOne();
        assertThat(world.triage.meetings().get(repo).describe(88)).contains("title “Coupon is lost”");
    }
}
