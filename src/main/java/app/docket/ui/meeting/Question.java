package app.docket.ui.meeting;

import app.docket.model.Failure;
import java.util.List;
import java.util.function.Consumer;

/**
 * One piece of text that the meeting needs from the room.
 *
 * @param known names to complete from
 * @param answer throws a {@link Failure} to refuse the text, and the question then stays open
 */
public record Question(
        String title, String caption, int rows, List<String> known, String initial, Consumer<String> answer) {}
