package app.docket.ui.deciding;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Write;
import app.docket.triage.Meetings;
import app.docket.ui.BigTeam;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.picker.Answers;
import app.docket.ui.picker.Picker;
import app.docket.ui.picker.Prompt;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecisionsViewModelTest extends ViewModelFixture {
    final Meetings meetings = world.triage.meetings();
    final DecisionsViewModel model = models.decisions(repo);

    private void start(Integer... agenda) {
        world.connect();
        meetings.start(repo, List.of(agenda));
    }

    private Optional<Prompt> press(String key, boolean shift, String... answers) {
        return model.decide(
                        world.triage
                                .workspace()
                                .setup(repo)
                                .playbook()
                                .outcome(key)
                                .orElseThrow(),
                        shift)
                .flatMap(prompt -> Answers.give(models, prompt, answers));
    }

    private List<String> comments(int issue) {
        return meetings.get(repo).writesFor(issue).stream()
                .filter(write -> write.kind() == Write.Kind.COMMENT)
                .map(Write::value)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"A,false,true", "G,true,true", "I,false,true", "D,true,true", "X,false,true", "L,false,false"})
    void asksOnlyForADetailThatIsMissingOrThatTheRoomWantsToChoose(String key, boolean asks, boolean asksWithShift) {
        start(74, 77);
        assertThat(press(key, true).isPresent()).isEqualTo(asksWithShift);
        assertThat(press(key, false).isPresent()).isEqualTo(asks);
        assertThat(meetings.get(repo).decisions().containsKey(74)).isEqualTo(!asks);
    }

    @Test
    void acceptAndAssignStartFromWhatTheyTookLast() {
        start(88, 87, 85, 84);
        press("G", false, "kim");
        assertThat(model.confirmation().get()).isEqualTo("#88  Assign: kim");
        press("G", false, "");
        press("A", true, "docs, a11y");
        press("A", false);
        assertThat(List.of(87, 84))
                .map(meetings.get(repo)::describe)
                .containsExactly("Assign: kim", "Accept: docs, a11y");
        model.undo();
        assertThat(meetings.get(repo).decisions()).containsOnlyKeys(88, 87, 85);
    }

    @Test
    void anOutcomeAsksInItsOrderAndStagesNothingBeforeTheLastAnswer() {
        BigTeam.setUp(world.shop);
        start(87, 85);
        assertThat(press("4", false, "feat", "area/tax", "v2").map(Prompt::title))
                .contains("#87: Plan it  ·  who (4 of 4)");
        assertThat(meetings.get(repo).isBlank()).isTrue();
        assertThat(press("4", false, "feat", "area/tax, p3", "skip", "ana")).isEmpty();
        assertThat(meetings.get(repo).describe(87)).isEqualTo("Plan it: type Feature; +area/tax +P3; assign ana");
        assertThat(meetings.get(repo).current()).isEqualTo(world.key(85));
    }

    @Test
    void theRoomsWordsAndTheOriginalGoIntoTheTeamsComment() {
        BigTeam.setUp(world.shop);
        start(88, 87, 85);
        press("6", false, "Which coupon?");
        press("D", true, "#60");
        press("X", true, "Try a plugin.");
        assertThat(List.of(88, 87, 85))
                .flatMap(this::comments)
                .containsExactly("/needs-repro\nWhich coupon?", "/duplicate of #60", "Try a plugin.");
    }

    @Test
    void severalIssuesTakeOneOutcomeOrNoneOfThemDoes() {
        BigTeam.setUp(world.shop);
        world.connect();
        Picker outcomes = model.decideSeveral(List.of(88, 87));
        assertThat(failureOf(() -> Answers.give(models, outcomes, "e"))).hasMessageContaining("has no plan");
        assertThat(meetings.find(repo)).isEmpty();
        Answers.give(models, outcomes, "3");
        assertThat(List.of(88, 87))
                .flatMap(this::comments)
                .containsExactly("Thanks, @mira. Please ask in the forum.", "Thanks, @tomek. Please ask in the forum.");
        assertThat(desk.told).singleElement().asString().contains("Support is staged for 2 issues");
    }

    @Test
    void aDoubtfulPlanIsStagedWithAWarning() {
        start(77);
        world.scope(77);
        press("E", false);
        assertThat(desk.told)
                .singleElement()
                .asString()
                .startsWith("WARNING: #77: ")
                .endsWith("U takes the Execute back.");
        assertThat(model.confirmation().get()).startsWith("Every issue is decided");
        assertThat(world.run(77).branch()).isNull();
    }

    @Test
    void theTablesWarningOffersNoUndoKey() {
        world.connect();
        world.scope(77);
        Answers.give(models, model.decideSeveral(List.of(77)), "e");
        assertThat(desk.told).last().asString().startsWith("WARNING: #77: ").doesNotContain("U takes");
    }

    @Test
    void aFollowUpWaitsUntilTheAgentIsFree() {
        start(88);
        world.start(world.key(88));
        assertThat(failureOf(model::followUp)).hasMessageContaining("still busy");
        world.settled(88);
        Answers.give(models, model.followUp(), "Add a test");
        world.settled(88);
        assertThat(world.told().getLast()).contains("Add a test");
    }
}
