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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;

/** Lists the meeting's keys, and what each outcome is for. */
final class KeyHelpDialog {
    private static final int COLUMNS = 4;

    private record Line(String cap, Node text) {
        Line(String cap, String text) {
            this(cap, wrapped(text));
        }
    }

    private KeyHelpDialog() {}

    static void show(Ui ui, List<Outcome> outcomes) {
        List<Line> changes = new ArrayList<>(Arrays.stream(ChangeKey.values())
                .map(key -> new Line(key.cap(), key.title))
                .toList());
        List<Line> others = new ArrayList<>();
        for (MeetingKey key : MeetingKey.values()) {
            (key == MeetingKey.CHANGE || key == MeetingKey.TAKE_OFF ? changes : others)
                    .add(new Line(key.cap, key.help));
        }
        others.addAll(List.of(
                new Line("Ctrl+S", "Save to a file"),
                new Line("Ctrl + −", "Text size"),
                new Line("PgUp PgDn", "Scroll; Shift: the plan"),
                new Line("Esc", "Back to the table")));
        Node parts = column(
                12,
                section(
                        "Decide, and move on",
                        outcomes.stream()
                                .map(outcome -> new Line(outcome.key(), describe(outcome)))
                                .toList()),
                section("Add one change, and stay", changes),
                section("Everything else", others));
        ScrollPane pane = scroll("Keys", styled(parts, "sheet-body", "key-help"));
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

    /** The lines run down each column in turn. */
    private static Node section(String title, List<Line> lines) {
        GridPane columns = new GridPane(16, 0);
        int rows = Math.ceilDiv(lines.size(), COLUMNS);
        for (int index = 0; index < COLUMNS; index++) {
            GridPane column = new GridPane(8, 4);
            lines.stream().skip((long) index * rows).limit(rows).forEach(line -> {
                Node key = fixed(line.cap(), "key-cap");
                GridPane.setValignment(key, VPos.TOP);
                column.addRow(column.getRowCount(), key, line.text());
            });
            ColumnConstraints width = new ColumnConstraints();
            width.setPercentWidth(100.0 / COLUMNS);
            columns.getColumnConstraints().add(width);
            columns.add(column, index, 0);
        }
        return column(5, label(title, "section"), columns);
    }
}
