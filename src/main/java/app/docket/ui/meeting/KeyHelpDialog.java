package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.Arrays;
import java.util.function.BiConsumer;
import javafx.scene.layout.GridPane;

/** Lists the meeting's keys. */
final class KeyHelpDialog {
    private KeyHelpDialog() {}

    static void show(Ui ui) {
        GridPane keys = new GridPane(12, 5);
        BiConsumer<String, String> line =
                (cap, text) -> keys.addRow(keys.getRowCount(), fixed(cap, "key-cap"), wrapped(text));
        Arrays.stream(MeetingKey.values()).forEach(key -> line.accept(key.cap(), key.help));
        line.accept("Ctrl + / −", "Larger or smaller text");
        line.accept("PgUp / PgDn", "Scroll the issue. With Shift, the plan");
        line.accept("Esc", "Back to the table. The meeting is kept");
        ui.modals().show(named("keys", Sheet.form("Keys", keys)));
    }
}
