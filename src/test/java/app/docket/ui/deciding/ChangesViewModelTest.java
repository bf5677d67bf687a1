package app.docket.ui.deciding;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.model.IssueKey;
import app.docket.triage.Meetings;
import app.docket.ui.BigTeam;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.picker.Answers;
import app.docket.ui.picker.Option;
import app.docket.ui.picker.Picker;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChangesViewModelTest extends ViewModelFixture {
    final Meetings meetings = world.triage.meetings();
    final ChangesViewModel model = models.changes(repo);
    final IssueKey issue = world.key(88);

    @BeforeEach
    void start() {
        BigTeam.setUp(world.shop);
        world.connect();
        meetings.start(repo, List.of(88, 87));
    }

    private void add(String... typed) {
        assertThat(Answers.give(models, model.menu(issue), typed)).isEmpty();
    }

    private List<String> staged() {
        return model.staged(issue).stream().map(ChangesViewModel.Staged::text).toList();
    }

    private Picker labelsFor(int number) {
        return (Picker) model.add(world.key(number), ChangeKey.ADD_LABELS).orElseThrow();
    }

    @Test
    void everyKindOfChangeIsAddedWithoutMovingOn() {
        add("b", "p1, area/api");
        add("remove", "cart");
        add("t", "bug");
        add("m", "no mile");
        add("p", "kim,ana");
        add("h", "Coupon is lost");
        add("c", "Seen on Safari too");
        add("z", "not");
        assertThat(staged())
                .containsExactly(
                        "title “Coupon is lost”",
                        "type Bug",
                        "no milestone",
                        "+P1",
                        "+area/api",
                        "assign kim",
                        "assign ana",
                        "comment “Seen on Safari too”",
                        "−cart",
                        "close as not planned");
        add("v", "web");
        assertThat(staged()).endsWith("−cart", "transfer to acme/website");
        world.scope(88);
        add("y");
        assertThat(staged().getLast()).startsWith("execute on ");
        assertThat(meetings.get(repo).current()).isEqualTo(issue);
        assertThat(meetings.get(repo).decisions()).isEmpty();
    }

    @Test
    void oneLabelOrTheWholeOutcomeIsTakenOff() {
        assertThat(failureOf(() -> model.takeOffPicker(issue))).hasMessageStartingWith("Nothing is staged");
        add("b", "p1, p3");
        meetings.decide(repo, Decision.DECLINE, "");
        Answers.give(models, model.takeOffPicker(issue), "p1");
        assertThat(staged()).containsExactly("+P3", "−bug", "close as not planned");
        Answers.give(models, model.takeOffPicker(issue), "decline");
        assertThat(staged()).containsExactly("+P3");
        assertThat(meetings.get(repo).decisions()).isEmpty();
    }

    @Test
    void oneOfTwoCommentsIsTakenOff() {
        add("c", "Hello team");
        meetings.decide(repo, Decision.DECLINE, "Not for us");
        Answers.give(models, model.takeOffPicker(issue), "hello");
        assertThat(staged()).filteredOn(text -> text.startsWith("comment")).containsExactly("comment “Not for us”");
    }

    @Test
    void aLabelThatWasAskedForOnceHeadsTheListForTheNextIssue() {
        assertThat(failureOf(() -> add("b", "roadmap"))).hasMessageStartingWith("No label matches");
        assertThat(labelsFor(88).answer().apply(new Picker.Picked(List.of("roadmap"), Set.of("roadmap"))))
                .isEmpty();
        assertThat(staged()).containsExactly("+roadmap (new)");
        assertThat(labelsFor(87).options())
                .hasSizeGreaterThan(500)
                .first()
                .extracting(Option::name)
                .isEqualTo("roadmap");
        Answers.give(models, labelsFor(87), "road");
        assertThat(meetings.get(repo).writesFor(87).getFirst().approval().newLabels())
                .containsExactly("roadmap");
    }
}
