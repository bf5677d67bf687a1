package app.docket.ui.meeting;

import app.docket.model.Texts;
import app.docket.ui.common.Action;
import java.util.Comparator;
import java.util.List;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The answer to a question as it is typed, with the known names that its last part could mean. */
public final class QuestionViewModel {
    private static final int SUGGESTED = 8;

    final StringProperty text;
    final Action action;
    private final Question question;

    public QuestionViewModel(Question question, Action action) {
        this.question = question;
        this.action = action;
        this.text = new SimpleStringProperty(question.initial());
    }

    String hint() {
        return question.rows() > 1
                ? "Enter confirms. Shift+Enter starts a new line."
                : question.known().isEmpty() ? "" : "The down arrow takes the first suggestion.";
    }
    /** Those that start with what is typed come first. */
    List<String> suggestions() {
        String typed = Texts.lower(text.get().substring(lastPart()).strip()).replace("@", "");
        return question.known().stream()
                .filter(name -> Texts.lower(name).contains(typed))
                .sorted(Comparator.comparing(name -> !Texts.lower(name).startsWith(typed)))
                .limit(SUGGESTED)
                .toList();
    }

    void complete(String name) {
        text.set((text.get().substring(0, lastPart()) + " " + (name.contains(",") ? '"' + name + '"' : name)).strip());
    }

    private int lastPart() {
        return text.get().lastIndexOf(',') + 1;
    }
    /** Says whether the answer was taken. */
    boolean confirm() {
        return action.attempt(() -> question.answer().accept(text.get()));
    }
}
