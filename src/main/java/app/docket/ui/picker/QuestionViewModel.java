package app.docket.ui.picker;

import app.docket.ui.common.Action;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The answer to a question as it is typed. */
public final class QuestionViewModel {
    final Question question;
    final StringProperty text;
    final Action action;

    public QuestionViewModel(Question question, Action action) {
        this.question = question;
        this.action = action;
        this.text = new SimpleStringProperty(question.initial());
    }

    String hint() {
        return question.rows() > 1 ? "Enter confirms. Shift+Enter starts a new line." : "";
    }

    /** Calls {@code taken}, with what to ask next, unless the answer is refused. */
    void confirm(Consumer<Optional<Prompt>> taken) {
        action.attempt(() -> taken.accept(question.answer().apply(text.get())));
    }
}
