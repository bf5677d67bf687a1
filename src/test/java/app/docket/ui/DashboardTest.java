package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.RepoId;
import app.docket.ui.common.Widgets;
import java.util.Comparator;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Label;
import javafx.scene.control.TableView;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DashboardTest extends WindowTest {
    TableView<?> table;

    @BeforeEach
    void connect() {
        openDashboard(world.connect());
        table = find("#issues");
    }

    private List<String> numbersOnScreen() {
        // The rows follow the items only at the next layout.
        robot.interact(table::layout);
        return fx(() -> table.lookupAll(".table-row-cell").stream()
                .filter(Node::isVisible)
                .sorted(Comparator.comparingInt(row -> ((IndexedCell<?>) row).getIndex()))
                .flatMap(row -> textOf(row).lines())
                .filter(line -> line.matches("#\\d+"))
                .toList());
    }

    @Test
    void sortsByAColumnAndResets() {
        assertThat(numbersOnScreen()).startsWith("#88", "#87");
        sortBy("Issue");
        assertThat(numbersOnScreen()).startsWith("#33", "#41");
        fill("#search", "nothing like this");
        see("No issue matches");
        click("#reset");
        see(MainFlowTest.CART);
        assertThat(numbersOnScreen()).startsWith("#88", "#87");
    }

    @Test
    void liveUpdatesMoveNeitherRowsNorSelectionNorScroll() {
        sortBy("Status");
        robot.interact(() -> {
            table.scrollTo(8);
            table.getSelectionModel().clearAndSelect(10);
        });
        VirtualFlow<?> flow = find(".virtual-flow");
        List<String> before = numbersOnScreen();
        double position = flow.getPosition();
        world.scope(77);
        see("Plan ready");
        assertThat(numbersOnScreen()).isEqualTo(before);
        assertThat(flow.getPosition()).isEqualTo(position).isPositive();
        assertThat(table.getSelectionModel().getSelectedIndices()).containsExactly(10);
        click("#update-list");
        assertThat(table.getSelectionModel().getSelectedIndices()).containsExactly(29);
    }

    @Test
    void labelsPastThreeGoIntoATooltip() {
        resize(1400, 700);
        fill("#search", "CSV");
        assertThat(this.<Label>find("+2").getTooltip().getText()).isEqualTo("good first issue, performance");
    }

    @Test
    void aResyncSaysHowManyPlansWillGoAndCanKeepThem() {
        world.scope(88);
        world.scope(87);
        click("#resync");
        see("2 plans will be discarded");
        click("#keep-plans");
        giveToken();
        see("Re-synced");
        assertThat(world.runs.all()).hasSize(2);
        click("#resync");
        giveToken();
        seeNo("Plan ready");
        assertThat(world.runs.all()).isEmpty();
    }

    @Test
    void anActiveRunsPlanCountsAsLostOnlyWhenItIsStopped() {
        world.scope(88);
        world.scope(85);
        click("#resync");
        see("1 plan will be discarded");
        click("#stop-runs");
        see("2 plans will be discarded");
    }

    @Test
    void deleteNamesTheActiveRunsAndStopsThem() {
        world.scope(85);
        click("#back");
        click("Delete");
        see("1 run is active");
        see("#85 Checkout hangs");
        click("#confirm");
        see("Stopping…");
        world.until(world.runs::stopsAreDone);
        see("No repository is connected");
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void quitWaitsUntilTheStopsAreConfirmed() {
        world.scope(85);
        robot.push(KeyCode.SHORTCUT, KeyCode.Q);
        see("1 run is active");
        click("#confirm");
        see("Stopping…");
        world.until(world.runs::stopsAreDone);
        await("the window closed", () -> !stage.isShowing());
        assertThat(world.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void quitAsksBeforeItDropsNotesThatAreInNoMinutes() {
        RepoId repo = world.key(88).repo();
        world.triage.meetings().start(repo, List.of(88));
        world.triage.meetings().note(repo, "Kim saw this too");
        robot.push(KeyCode.SHORTCUT, KeyCode.Q);
        see("minutes and notes are not saved");
        click("#confirm");
        await("the window closed", () -> !stage.isShowing());
    }

    @Test
    void theKeyboardOpensAnIssueStaysInsideAndComesBack() {
        robot.push(KeyCode.SHORTCUT, KeyCode.F).write("coupon", 0).type(KeyCode.DOWN, KeyCode.ENTER);
        Node dialog = find("#issue-dialog");
        for (int i = 0; i < 12; i++) {
            robot.type(KeyCode.TAB);
            assertThat(fx(() -> Widgets.isInside(stage.getScene().getFocusOwner(), dialog)))
                    .isTrue();
        }
        robot.type(KeyCode.ESCAPE);
        assertThat(fx(() -> stage.getScene().getFocusOwner())).isSameAs(table);
    }

    @Test
    void aReferenceOpensTheCachedIssueAndCodeCanBeSelected() {
        click(MainFlowTest.CART);
        click("Response of PATCH /cart");
        click(".copy");
        assertThat(fx(() -> Clipboard.getSystemClipboard().getString())).startsWith("{\"items\": 3");
        click(".code-lines", 2, code -> code.localToScreen(45, 16));
        robot.push(KeyCode.SHORTCUT, KeyCode.C);
        assertThat(fx(() -> Clipboard.getSystemClipboard().getString())).isEqualTo("items");
        click("#74");
        see("I applied a coupon");
        assertThat(browsed).isEmpty();
    }

    /** The headless robot's clicks do not reach a column header's sorting. */
    private <T> void sortBy(String title) {
        TableView<T> typed = find("#issues");
        robot.interact(() -> typed.getSortOrder()
                .setAll(typed.getColumns().filtered(column -> column.getText().equals(title))));
    }
}
