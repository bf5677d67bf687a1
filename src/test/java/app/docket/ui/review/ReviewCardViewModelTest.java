package app.docket.ui.review;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.model.Write;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReviewCardViewModelTest extends ViewModelFixture {
    @Test
    void warnsOnlyOfAPlanThatIsToBeExecutedAndPostsItOnRequest() {
        Meetings meetings = world.triage.meetings();
        world.connect();
        meetings.start(repo, List.of(77));
        meetings.note(repo, "Ask Kim");
        ReviewCardViewModel model = models.reviewCard(world.key(77));
        assertThat(model.card(meetings.get(repo)))
                .isEqualTo(new ReviewCardViewModel.Card(
                        "Not decided", false, false, false, false, "Note: Ask Kim", "", "", "", List.of()));
        world.scope(77);
        model.postPlan(true);
        assertThat(model.card(meetings.get(repo)).postsPlan()).isTrue();
        assertThat(model.card(meetings.get(repo)).warnings()).isEmpty();
        meetings.decide(repo, Decision.EXECUTE, "");
        model.postPlan(false);
        ReviewCardViewModel.Card card = model.card(meetings.get(repo));
        assertThat(card.warnings()).contains("low confidence");
        assertThat(card.writes()).extracting(Write::kind).containsExactly(Write.Kind.EXECUTE);
        model.handOff(true);
        assertThat(model.card(meetings.get(repo)).writes())
                .extracting(Write::kind)
                .containsExactly(Write.Kind.HAND_OFF);
    }
}
