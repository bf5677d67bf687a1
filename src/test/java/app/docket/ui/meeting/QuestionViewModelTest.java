package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class QuestionViewModelTest extends ViewModelFixture {
    @Test
    void completesTheLastNameAndQuotesOneWithAComma() {
        QuestionViewModel model =
                models.question(new Question("", "", 1, List.of("debug", "Bug", "a, b"), "cart, bu", _ -> {}));
        assertThat(model.suggestions()).containsExactly("Bug", "debug");
        model.complete("a, b");
        assertThat(model.text.get()).isEqualTo("cart, \"a, b\"");
    }

    @Test
    void aRefusedAnswerStaysToBeCorrected() {
        world.connect();
        world.triage.meetings().start(repo, List.of(88));
        QuestionViewModel model = models.question(
                models.decisions(repo).decide(Decision.ASSIGN, false).orElseThrow());
        model.text.set("a/b");
        assertThat(model.confirm()).isFalse();
        assertThat(model.action.error().get()).contains("GitHub login");
        model.text.set("jonas");
        assertThat(model.confirm()).isTrue();
        assertThat(world.triage.meetings().get(repo).describe(88)).isEqualTo("Assign: jonas");
    }
}
