package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.textArea;

import app.docket.ui.ViewModels;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import atlantafx.base.theme.Styles;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.FlowPane;

/** Asks for one piece of text. Enter confirms, and Shift+Enter starts a new line. */
final class QuestionDialog {
    private final QuestionViewModel model;
    private final TextInputControl input;
    private final Sheet sheet;

    static void show(Ui ui, Question question) {
        ui.modals().show(new QuestionDialog(question, ViewModels.of(ui).question(question)).sheet);
    }

    private QuestionDialog(Question question, QuestionViewModel model) {
        this.model = model;
        input = named(
                "answer", question.rows() == 1 ? new TextField() : textArea(question.caption(), "", question.rows()));
        input.textProperty().bindBidirectional(model.text);
        FlowPane suggestions = new FlowPane(6, 6);
        model.text.subscribe(_ -> suggestions
                .getChildren()
                .setAll(model.suggestions().stream().map(this::suggestion).toList()));
        Widgets.show(suggestions, !question.known().isEmpty());
        sheet = Sheet.form(
                question.title(),
                field(question.caption(), input, model.hint()),
                suggestions,
                Notice.errorsOf(model.action));
        sheet.addCancel();
        Button confirm = sheet.addPrimary("OK", () -> {
            if (model.confirm()) {
                sheet.close();
            }
        });
        input.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                if (key.isShiftDown()) {
                    input.replaceSelection("\n");
                } else {
                    confirm.fire();
                }
            } else if (key.getCode() == KeyCode.DOWN && question.rows() == 1) {
                key.consume();
                model.suggestions().stream().findFirst().ifPresent(this::complete);
            }
        });
        sheet.focusOn(input);
    }

    private Node suggestion(String name) {
        Button button = button(Emoji.spelledOut(name), () -> complete(name), Styles.SMALL);
        button.setFocusTraversable(false);
        return button;
    }

    private void complete(String name) {
        model.complete(name);
        input.requestFocus();
        input.end();
    }
}
