package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.playbook.Outcome;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.deciding.ChangeKey;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** Lists the meeting's keys, and what each outcome is for. */
final class KeyHelpDialog {
    private KeyHelpDialog() {}

    static void show(Ui ui, List<Outcome> outcomes) {
        GridPane decide = new GridPane(10, 5);
        outcomes.forEach(outcome -> line(decide, outcome.key(), describe(outcome)));
        GridPane change = new GridPane(10, 5);
        Arrays.stream(ChangeKey.values()).forEach(key -> line(change, key.cap(), wrapped(key.title)));
        GridPane other = new GridPane(10, 5);
        for (MeetingKey key : MeetingKey.values()) {
            line(key == MeetingKey.CHANGE || key == MeetingKey.TAKE_OFF ? change : other, key.cap, wrapped(key.help));
        }
        line(other, "Ctrl+S", wrapped("Save the meeting to a file"));
        line(other, "Ctrl + −", wrapped("Larger or smaller text"));
        line(other, "PgUp PgDn", wrapped("Scroll; with Shift, the plan"));
        line(other, "Esc", wrapped("Back to the table"));

        GridPane parts = styled(new GridPane(20, 0), "sheet-body", "key-help");
        parts.addRow(
                0,
                column(8, label("Decide, and move on", "section"), decide),
                column(8, label("Add one change, and stay", "section"), change),
                column(8, label("Everything else", "section"), other));
        for (int percent : List.of(46, 25, 29)) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(percent);
            parts.getColumnConstraints().add(column);
        }
        ScrollPane pane = scroll("Keys", parts);
        Sheet sheet = named("keys", Sheet.wide("Keys", pane));
        sheet.focusOn(pane);
        ui.modals().show(sheet);
    }

    private static Node describe(Outcome outcome) {
        String when =
                outcome.builtIn() == null ? outcome.when() : outcome.when() + ". " + KeyButtons.help(outcome.builtIn());
        return when.isEmpty()
                ? RichText.of(outcome.name(), "caption")
                : column(0, RichText.of(outcome.name(), "caption"), RichText.of(when, "hint"));
    }

    private static void line(GridPane grid, String cap, Node text) {
        Node key = fixed(cap, "key-cap");
        GridPane.setValignment(key, VPos.TOP);
        grid.addRow(grid.getRowCount(), key, text);
    }
}
