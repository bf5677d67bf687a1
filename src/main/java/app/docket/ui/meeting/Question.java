package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.Action;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;

/**
 * Asks for one piece of text. Enter confirms, and Shift+Enter starts a new line.
 *
 * @param known names to complete from, of which the down arrow takes the first match
 */
record Question(String caption, int rows, List<String> known) {
    private static final int SUGGESTED = 8;

    void ask(Ui ui, String title, String initial, Consumer<String> answer) {
        Action action = new Action();
        TextInputControl field = named("answer", rows == 1 ? new TextField() : textArea(caption, "", rows));
        field.setText(initial);
        FlowPane suggestions = new FlowPane(6, 6);
        field.textProperty()
                .subscribe(text -> suggestions
                        .getChildren()
                        .setAll(matches(text).stream()
                                .map(name -> suggestion(field, name))
                                .toList()));
        show(suggestions, !known.isEmpty());
        Sheet sheet = Sheet.form(
                title,
                field(
                        caption,
                        field,
                        rows > 1
                                ? "Enter confirms. Shift+Enter starts a new line."
                                : known.isEmpty() ? "" : "The down arrow takes the first suggestion."),
                suggestions,
                Notice.errorsOf(action));
        sheet.addCancel();
        Button confirm = sheet.addPrimary("OK", () -> {
            if (action.attempt(() -> answer.accept(field.getText()))) {
                sheet.close();
            }
        });
        field.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                if (key.isShiftDown()) {
                    field.replaceSelection("\n");
                } else {
                    confirm.fire();
                }
            } else if (key.getCode() == KeyCode.DOWN && rows == 1) {
                key.consume();
                matches(field.getText()).stream().findFirst().ifPresent(name -> complete(field, name));
            }
        });
        sheet.focusOn(field);
        ui.modals().show(sheet);
    }

    private List<String> matches(String text) {
        String typed =
                Texts.lower(text.substring(text.lastIndexOf(',') + 1).strip()).replace("@", "");
        return known.stream()
                .filter(name -> Texts.lower(name).contains(typed))
                .sorted(Comparator.comparing(name -> !Texts.lower(name).startsWith(typed)))
                .limit(SUGGESTED)
                .toList();
    }

    private static Node suggestion(TextInputControl field, String name) {
        Button button = button(Emoji.spelledOut(name), () -> complete(field, name), Styles.SMALL);
        button.setFocusTraversable(false);
        return button;
    }

    private static void complete(TextInputControl field, String name) {
        String before = field.getText().substring(0, field.getText().lastIndexOf(',') + 1);
        field.setText((before + " " + (name.contains(",") ? '"' + name + '"' : name)).strip());
        field.requestFocus();
        field.end();
    }
}
