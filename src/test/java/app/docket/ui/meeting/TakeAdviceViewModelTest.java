package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.picker.Prompt;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TakeAdviceViewModelTest extends ViewModelFixture implements MeetingViewModel.Screens {
    private static final int EXECUTE = 88;
    private static final int DUPLICATE = 83;

    final MeetingViewModel model = models.meeting(repo);
    final List<Runnable> secondLooks = new ArrayList<>();
    boolean fits = true;

    private void start(List<Integer> scoped, Integer... agenda) {
        world.connect();
        scoped.forEach(world::scope);
        world.triage.meetings().start(repo, List.of(agenda));
        model.refresh();
    }

    private Meeting enter() {
        model.press(MeetingKey.ADVICE, this);
        return world.triage.meetings().get(repo);
    }

    @Test
    void oneEnterTakesAdviceThatCameOnScreenWithItsIssue() {
        start(List.of(EXECUTE, DUPLICATE), DUPLICATE, EXECUTE, 87);
        assertThat(enter().describe(DUPLICATE)).isEqualTo("Duplicate of #61");
        assertThat(model.decisions.confirmation().get()).isEqualTo("#83  Duplicate of #61");
        fits = false;
        assertThat(enter().advice(EXECUTE)).isEqualTo(Meeting.Advice.TAKEN);
        assertThat(enter().decisions()).containsOnlyKeys(DUPLICATE, EXECUTE);
        assertThat(model.action.error().get()).startsWith("There is no advice on #87. Press S");
        assertThat(secondLooks).isEmpty();
    }

    @Test
    void aCloseThatIsPartlyOutOfViewNeedsASecondLook() {
        start(List.of(DUPLICATE), DUPLICATE);
        fits = false;
        assertThat(enter().decisions()).isEmpty();
        secondLooks.getFirst().run();
        assertThat(world.triage.meetings().get(repo).decisions()).containsOnlyKeys(DUPLICATE);
    }

    @Test
    void aCloseThatArrivedLaterNeedsASecondLookAndIsNotTakenOnceItIsGone() {
        start(List.of(), DUPLICATE);
        world.scope(DUPLICATE);
        model.refresh();
        assertThat(enter().decisions()).isEmpty();
        world.runs.followUp(world.key(DUPLICATE), "Are you sure?");
        secondLooks.getFirst().run();
        assertThat(model.action.error().get()).contains("has changed");
        assertThat(world.triage.meetings().get(repo).decisions()).isEmpty();
    }

    @Test
    void anotherOutcomeOverrulesIt() {
        start(List.of(DUPLICATE), DUPLICATE);
        model.type("l", false, this);
        assertThat(world.triage.meetings().get(repo).advice(DUPLICATE)).isEqualTo(Meeting.Advice.OVERRULED);
    }

    @Override
    public boolean showsAllAdvice() {
        return fits;
    }

    @Override
    public void secondLook(IssueKey issue, Runnable take) {
        secondLooks.add(take);
    }

    @Override
    public void ask(Prompt prompt, Runnable answered) {
        throw new AssertionError(prompt.title());
    }

    @Override
    public void scope(IssueKey issue) {}

    @Override
    public void open(IssueKey issue) {}

    @Override
    public void digest() {}

    @Override
    public void review() {}

    @Override
    public void help() {}
}
