package app.docket.ui;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.common.Sheet;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Test;

class ViewLeakTest extends WindowTest {
    @Test
    void openingAndClosingAThousandIssuesKeepsNoView() {
        openDashboard(world.connect());
        List.of(87, 85, 81).forEach(world::scope);
        world.execute(81);
        TableView<?> table = find("#issues");
        List<WeakReference<Node>> views = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            int row = i % 30;
            views.add(fx(() -> {
                table.getSelectionModel().clearAndSelect(row);
                table.fireEvent(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
                Sheet dialog = (Sheet) stage.getScene().lookup("#issue-dialog");
                dialog.getParent().layout();
                dialog.close();
                return new WeakReference<>(dialog);
            }));
        }
        await("every closed view collected", () -> {
            System.gc();
            return views.stream().allMatch(view -> view.refersTo(null));
        });
        assertThat(world.triage.workspace().all().getFirst().issues())
                .noneMatch(issue -> world.runs.isWatched(world.key(issue.number())));
    }
}
