package app.docket.ui.picker;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.ViewModelFixture;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ComparisonViewModelTest extends ViewModelFixture {
    final List<String> answers = new ArrayList<>();

    private ComparisonViewModel compare(int number) {
        world.connect();
        return models.comparison(new Comparison("", world.key(number), original -> {
            answers.add(original);
            return Optional.empty();
        }));
    }

    @Test
    void theLikeliestIsChosenUntilTheRoomMovesOrTypes() {
        ComparisonViewModel model = compare(88);
        assertThat(model.candidates().get()).hasSizeBetween(2, 5);
        model.confirm(_ -> {});
        model.move(1);
        model.confirm(_ -> {});
        model.typed.set("12");
        assertThat(model.confirmTitle()).isEqualTo("Duplicate of 12");
        model.confirm(_ -> {});
        assertThat(answers)
                .containsExactly(
                        "#74", "#" + model.candidates().get().get(1).issue().number(), "12");
    }

    @Test
    void searchingTheTrackerBringsAClosedOriginal() {
        world.shop.addIssue(
                3,
                "Add CSV export to the orders page",
                "",
                "ana",
                List.of(),
                world.time.instant().minus(Duration.ofDays(900)));
        world.shop.entries.get(3).put("state", "closed");
        ComparisonViewModel model = compare(87);
        assertThat(model.reach().get()).startsWith("Only from the issues that are loaded");
        model.searchTheTracker();
        desk.giveToken();
        model.refresh();
        assertThat(model.reach().get()).startsWith("From the whole tracker");
        assertThat(model.confirmTitle()).isEqualTo("Duplicate of #3");
    }
}
