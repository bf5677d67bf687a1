package app.docket.ui.issues;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoId;
import app.docket.model.RunState;
import app.docket.queues.QueueChoice;
import app.docket.testing.IssueCopy;
import app.docket.testing.World;
import app.docket.triage.Repositories;
import app.docket.ui.ViewModelFixture;
import app.docket.ui.common.TitleCode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import org.junit.jupiter.api.Test;

class DashboardViewModelTest extends ViewModelFixture {
    final DashboardViewModel model = models.dashboard(world.connect());

    private List<Integer> shown() {
        return model.visible().get().stream().map(row -> row.issue().number()).toList();
    }

    @Test
    void filtersNarrowTogetherAndReset() {
        model.search.set("coupon");
        assertThat(shown()).containsExactly(88, 74);
        model.labels.add("cart");
        assertThat(model.summary().get()).isEqualTo("1 shown");
        model.resetFilters();
        assertThat(shown()).hasSize(30);
        assertThat(model.filtered().get()).isFalse();
    }

    @Test
    void aRunsProgressMovesNoRowUntilTheListIsUpdated() {
        model.states.add(RunState.OPEN);
        world.scope(88);
        model.refresh();
        assertThat(shown()).contains(88);
        assertThat(model.outdated().get()).isTrue();
        model.arrange();
        assertThat(shown()).doesNotContain(88);
        assertThat(model.summary().get()).isEqualTo("29 shown, 1 planned");
    }

    @Test
    void theIssuesShownBecomeTheAgendaAndAMeetingResumesWhateverIsShown() {
        model.search.set("nothing like this");
        assertThat(model.cannotMeet().getValue()).isTrue();
        model.search.set("coupon");
        model.startMeeting();
        assertThat(world.triage.meetings().get(repo).agenda()).containsExactly(88, 74);
        world.triage.meetings().note(repo, "Seen");
        model.search.set("nothing like this");
        model.refresh();
        assertThat(model.meetingTitle().getValue()).isEqualTo("Resume meeting");
        assertThat(model.cannotMeet().getValue()).isFalse();
    }

    @Test
    void oneSelectedRowIsNoSelection() {
        List<IssueRow> rows = model.visible().get();
        assertThat(model.toScope(rows.subList(0, 1))).hasSize(30);
        assertThat(model.toScope(rows.subList(0, 2))).containsExactly(world.key(88), world.key(87));
        assertThat(model.scopeTitle(FXCollections.observableList(rows.subList(0, 2)))
                        .getValue())
                .isEqualTo("Scope 2 selected");
    }

    @Test
    void stopsAndRetriesManyRunsAtOnce() {
        world.scope(85);
        world.scope(70);
        model.refresh();
        assertThat(model.canStopAll().get() && model.canRetryFailed().get()).isTrue();
        model.retryFailed();
        assertThat(model.stopQuestion()).isEqualTo("Stop 2 runs?");
        model.stopAll();
        world.until(world.runs::stopsAreDone);
        model.refresh();
        assertThat(model.canStopAll().get() || model.canRetryFailed().get()).isFalse();
    }

    @Test
    void theSearchBoxTakesQualifiersAndSaysWhatItCannotAnswer() {
        model.search.set("coupon label:bug no:assignee -author:@me sort:created-asc");
        assertThat(shown()).endsWith(88).isSorted();
        assertThat(model.searchNote().get()).isEmpty();
        model.search.set("coupon no:project");
        assertThat(shown()).containsExactly(88, 74);
        assertThat(model.searchNote().get()).startsWith("no:project is left out");
    }

    @Test
    void aQueueKeepsItsOrderAndEmptiesAsChangesAreApplied() {
        Repositories repositories = world.triage.repositories();
        repositories.connect(
                world.shop.ref(),
                World.token(),
                Repositories.Mode.FULL,
                QueueChoice.query("label:bug sort:created-asc"));
        world.time.settle();
        model.refresh();
        List<Integer> queue = shown();
        assertThat(queue).isSorted().endsWith(88);
        model.startMeeting();
        assertThat(world.triage.meetings().get(repo).agenda()).isEqualTo(queue);

        repositories.adopt(repo, world.triage.workspace().issue(world.key(88)).withLabels(List.of()), List.of());
        model.refresh();
        assertThat(shown()).doesNotContain(88);
        assertThat(model.leftTitle().get()).isEqualTo("Show 1 outside this queue");
        model.toggleLeft();
        assertThat(shown()).isEqualTo(queue);
    }

    @Test
    void scopeAllCountsOnlyWhatItWouldScope() {
        world.scope(88);
        world.shop.addPull("Export", "Closes #87", "kim", "export", "main");
        world.triage.repositories().resync(repo, World.token(), new Repositories.Resync(true, false));
        world.time.settle();
        model.refresh();
        assertThat(model.scopeTitle(FXCollections.observableArrayList()).getValue())
                .isEqualTo("Scope 28 of 30");
        assertThat(model.usedColumns().get()).contains(IssueColumn.PULL, IssueColumn.STATUS);
    }

    @Test
    void theTitleKeepsHalfOfANarrowTableAndItsCodeIsSetOff() {
        List<IssueColumn> allButAdvice = Stream.of(IssueColumn.values())
                .filter(column -> column != IssueColumn.ADVICE)
                .toList();
        assertThat(IssueColumn.fit(1010, allButAdvice).get(IssueColumn.SUMMARY)).isGreaterThanOrEqualTo(505);
        assertThat(IssueColumn.fit(1900, allButAdvice)).containsOnlyKeys(allButAdvice);
        assertThat(IssueColumn.fit(1266, List.of())).containsEntry(IssueColumn.AUTHOR, 104.0);
        assertThat(IssueColumn.fit(1900, List.of())).containsEntry(IssueColumn.AUTHOR, 208.0);
        assertThat(TitleCode.split("`load()` fails on ``a`b`` and a lone `"))
                .containsExactly("", "load()", " fails on ", "a`b", " and a lone `");
    }

    @Test
    void textSortsByItsNumbersAndWithoutItsAccents() {
        List<String> sorted = List.of("ana", "Émile", "v2.0", "v9.0", "V10.0", "zebra", "");
        List<IssueRow> rows = List.copyOf(model.visible().get().subList(0, sorted.size()));
        assertThat(rows.reversed().stream().sorted(IssueColumn.byText(row -> sorted.get(rows.indexOf(row)))))
                .containsExactlyElementsOf(rows);
    }

    @Test
    void adviceGetsAColumnAndAFilterOnceThereIsSome() {
        assertThat(model.usedColumns().get()).doesNotContain(IssueColumn.ADVICE);
        world.scope(88);
        model.refresh();
        String advised =
                world.runs.advice(world.key(88)).orElseThrow().outcome().name();
        assertThat(model.usedColumns().get()).contains(IssueColumn.ADVICE);
        assertThat(model.advisedOutcomes().get()).containsExactly(advised);
        model.advised.add(advised);
        assertThat(shown()).containsExactly(88);
    }

    @Test
    void scopeAllFollowsARunThatTheSummaryDoesNotCount() {
        ObservableValue<String> title = model.scopeTitle(FXCollections.observableArrayList());
        assertThat(title.getValue()).isEqualTo("Scope all 30");
        world.scope(88);
        world.execute(88);
        model.refresh();
        assertThat(model.summary().get()).isEmpty();
        assertThat(title.getValue()).isEqualTo("Scope 29 of 30");
    }

    @Test
    void aColumnOfTypesIsRenamedWhenAMilestoneComes() {
        RepoId plain = world.connect(world.repoWith("plain/repo", 2)).id();
        DashboardViewModel typed = models.dashboard(world.triage.workspace().repo(plain));
        IssueCopy first = IssueCopy.of(typed.visible().get().getFirst().issue()).type("Bug");
        world.triage.repositories().adopt(plain, first.build(), List.of());
        typed.refresh();
        List<IssueColumn> columns = typed.usedColumns().get();
        List<String> titles = new ArrayList<>();
        typed.planningTitle().subscribe((String title) -> titles.add(title));

        world.triage.repositories().adopt(plain, first.milestone("v2").build(), List.of());
        typed.refresh();
        assertThat(typed.usedColumns().get()).isEqualTo(columns);
        assertThat(titles).containsExactly("Type", "Milestone");
    }

    @Test
    void aMilestoneGetsAColumnOnlyWhenAQuarterOfTheIssuesHaveOne() {
        for (IssueRow row : model.visible().get().subList(0, 8)) {
            assertThat(model.usedColumns().get()).doesNotContain(IssueColumn.PLANNING);
            world.triage
                    .repositories()
                    .adopt(repo, IssueCopy.of(row.issue()).milestone("v2").build(), List.of());
            model.refresh();
        }
        assertThat(model.usedColumns().get()).contains(IssueColumn.PLANNING);
    }
}
