package app.docket.ui.picker;

import app.docket.model.Failure;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Answers prompts as the keyboard would: it types, and presses Enter. */
public final class Answers {
    private Answers() {}

    /** Gives one answer to each prompt in turn, and returns the one that is left. Throws what a dialog would show. */
    public static Optional<Prompt> give(ViewModels models, Prompt first, String... typed) {
        List<Optional<Prompt>> asked = new ArrayList<>(List.of(Optional.of(first)));
        for (String text : typed) {
            Action action = switch (asked.getLast().orElseThrow()) {
                case Question question -> {
                    QuestionViewModel model = models.question(question);
                    model.text.set(text);
                    model.confirm(asked::add);
                    yield model.action;
                }
                case Comparison comparison -> {
                    ComparisonViewModel model = models.comparison(comparison);
                    model.typed.set(text);
                    model.confirm(asked::add);
                    yield model.action;
                }
                case Picker picker -> {
                    PickerViewModel model = models.picker(picker);
                    model.type(text);
                    model.confirm(asked::add);
                    yield model.action;
                }
            };
            if (!action.error().get().isEmpty()) {
                throw Failure.badInput(action.error().get());
            }
        }
        return asked.getLast();
    }
}
