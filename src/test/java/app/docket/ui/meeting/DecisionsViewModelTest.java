package app.docket.ui.meeting;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.triage.Meetings;
import app.docket.ui.ViewModelFixture;
import java.util.List;
import java.util.Map;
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

    @ParameterizedTest
    @CsvSource({
        "ACCEPT,74,false,true",
        "ASSIGN,74,true,true",
        "NEEDS_INFORMATION,74,false,true",
        "DUPLICATE,74,false,true",
        "DUPLICATE,77,true,true",
        "DECLINE,74,false,true",
        "DEFER,74,false,false"
    })
    void asksOnlyForADetailThatIsMissingOrThatTheRoomWantsToChoose(
            Decision decision, int issue, boolean asks, boolean asksWithShift) {
        start(issue);
        assertThat(model.decide(decision, true).isPresent()).isEqualTo(asksWithShift);
        assertThat(model.decide(decision, false).isPresent()).isEqualTo(asks);
        assertThat(meetings.get(repo).decisions()).isEqualTo(asks ? Map.of() : Map.of(issue, decision));
    }

    @Test
    void assigningStartsFromTheLastPersonAndIsUndone() {
        start(88, 87);
        model.decide(Decision.ASSIGN, false).orElseThrow().answer().accept("jonas");
        assertThat(model.confirmation().get()).isEqualTo("#88  Assign: jonas");
        assertThat(model.decide(Decision.ASSIGN, false).map(Question::initial)).contains("jonas");
        model.undo();
        assertThat(meetings.get(repo).decisions()).isEmpty();
        model.undo();
        assertThat(model.confirmation().get()).isEqualTo("There is nothing to undo.");
    }

    @Test
    void aDoubtfulPlanIsStagedWithAWarning() {
        start(77);
        world.scope(77);
        model.decide(Decision.EXECUTE, false);
        assertThat(desk.told)
                .singleElement()
                .asString()
                .startsWith("WARNING: #77: ")
                .endsWith("U undoes it.");
        assertThat(model.confirmation().get()).startsWith("Every issue is decided");
        assertThat(world.run(77).branch()).isNull();
    }

    @Test
    void aFollowUpWaitsUntilTheAgentIsFree() {
        start(88);
        world.start(world.key(88));
        assertThat(failureOf(model::followUp)).hasMessageContaining("still busy");
        world.settled(88);
        model.followUp().answer().accept("Add a test");
        world.settled(88);
        assertThat(world.told().getLast()).contains("Add a test");
    }
}
