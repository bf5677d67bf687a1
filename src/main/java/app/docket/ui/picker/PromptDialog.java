package app.docket.ui.picker;

import app.docket.ui.ViewModels;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.Optional;
import java.util.function.Consumer;

/** Shows a prompt, and then each one that its answer leads to. */
public final class PromptDialog {
    private PromptDialog() {}

    public static void show(Ui ui, Prompt prompt) {
        show(ui, prompt, () -> {});
    }

    /** Runs {@code answered} at once after the last answer, and not at all if the room cancels. */
    public static void show(Ui ui, Prompt prompt, Runnable answered) {
        Consumer<Optional<Prompt>> proceed = next -> next.ifPresentOrElse(more -> show(ui, more, answered), answered);
        Sheet sheet = switch (prompt) {
            case Question question -> QuestionDialog.of(ViewModels.of(ui).question(question), proceed);
            case Comparison comparison ->
                ComparisonDialog.of(ui, ViewModels.of(ui).comparison(comparison), proceed);
            case Picker picker -> PickerDialog.of(ViewModels.of(ui).picker(picker), proceed);
        };
        ui.modals().show(sheet);
    }
}
