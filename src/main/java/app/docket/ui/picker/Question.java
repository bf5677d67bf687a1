package app.docket.ui.picker;

import app.docket.model.Failure;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Asks for one piece of text.
 *
 * @param answer returns what to ask next; throws a {@link Failure} to refuse the text, and the question then stays open
 */
public record Question(
        String title, String caption, int rows, String initial, Function<String, Optional<Prompt>> answer)
        implements Prompt {

    /** A question that leads to no other. */
    public static Question last(String title, String caption, int rows, String initial, Consumer<String> answer) {
        return new Question(title, caption, rows, initial, text -> {
            answer.accept(text);
            return Optional.empty();
        });
    }
}
