package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.picker.Answers;
import app.docket.ui.picker.Prompt;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MeetingViewModelTest extends ViewModelFixture implements MeetingViewModel.Screens {
    final List<String> opened = new ArrayList<>();
    final MeetingViewModel model = models.meeting(repo);

    @BeforeEach
    void start() {
        world.connect();
        world.triage.meetings().start(repo, List.of(88, 87, 85, 84));
        model.refresh();
    }

    private void type(String keys) {
        keys.chars().forEach(key -> {
            model.type(Character.toString(key), false, this);
            model.releaseKey();
        });
    }

    @Test
    void aDecisionMovesOnAtOnceAndShowsWhenTheRoomGoesBack() {
        type("x");
        assertThat(model.current().get()).contains(world.key(87));
        assertThat(model.position().get()).isEqualTo("2 of 4");
        type("kn");
        MeetingViewModel.Staging staged = model.staged().get();
        assertThat(List.of(staged.outcome(), staged.changes().getFirst().text(), staged.note()))
                .containsExactly("Decline", "close as not planned", "Seen");
        model.takeOff(staged.changes().getFirst());
        assertThat(model.staged().get().changes()).isEmpty();
    }

    @Test
    void aHeldKeyDecidesOnceButKeepsMoving() {
        assertThat(List.of(
                        model.type("l", false, this),
                        model.type("l", false, this),
                        model.type("j", false, this),
                        model.type("q", false, this)))
                .containsExactly(true, false, true, false);
        assertThat(world.triage.meetings().get(repo).decisions()).containsOnlyKeys(88);
        assertThat(model.position().get()).isEqualTo("3 of 4");
    }

    @Test
    void aRefusalKeepsTheIssueAndLastsUntilTheNextKey() {
        type("e");
        assertThat(model.action.error().get()).contains("Press S to scope it");
        assertThat(model.current().get()).contains(world.key(88));
        type("sjo?wr");
        assertThat(model.action.error().get()).isEmpty();
        assertThat(opened).containsExactly("scope 88", "open 87", "help", "digest", "review");
    }

    @Test
    void thePaceForecastsFromTheThirdDecision() {
        world.time.advance(360);
        type("ll");
        assertThat(model.pace().get()).endsWith("2 left");
        type("l");
        world.time.advance(5);
        model.tick();
        assertThat(model.pace().get()).isEqualTo("0:05 here  ·  6:05 in all  ·  1 left, about 3 min");
    }

    @Override
    public void ask(Prompt prompt, Runnable answered) {
        Answers.give(models, prompt, "Seen");
        answered.run();
    }

    @Override
    public boolean showsAllAdvice() {
        return true;
    }

    @Override
    public void secondLook(IssueKey issue, Runnable take) {
        opened.add("second look " + issue.number());
    }

    @Override
    public void scope(IssueKey issue) {
        opened.add("scope " + issue.number());
    }

    @Override
    public void open(IssueKey issue) {
        opened.add("open " + issue.number());
    }

    @Override
    public void digest() {
        opened.add("digest");
    }

    @Override
    public void review() {
        opened.add("review");
    }

    @Override
    public void help() {
        opened.add("help");
    }
}
