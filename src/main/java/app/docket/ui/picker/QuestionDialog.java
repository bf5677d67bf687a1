package app.docket.ui.picker;

import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.textArea;

import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Asks for one piece of text. Enter confirms, and Shift+Enter starts a new line. */
final class QuestionDialog {
    private QuestionDialog() {}

    static Sheet of(QuestionViewModel model, Consumer<Optional<Prompt>> proceed) {
        Question question = model.question;
        TextInputControl input = named(
                "answer", question.rows() == 1 ? new TextField() : textArea(question.caption(), "", question.rows()));
        input.textProperty().bindBidirectional(model.text);
        input.end();
        Sheet sheet = Sheet.form(
                question.title(), field(question.caption(), input, model.hint()), Notice.errorsOf(model.action));
        sheet.addCancel();
        Button confirm = sheet.addPrimary(
                "OK",
                () -> model.confirm(next -> {
                    sheet.close();
                    proceed.accept(next);
                }));
        input.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER) {
                key.consume();
                if (key.isShiftDown()) {
                    input.replaceSelection("\n");
                } else {
                    confirm.fire();
                }
            }
        });
        sheet.focusOn(input);
        return sheet;
    }
}
