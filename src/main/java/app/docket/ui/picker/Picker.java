package app.docket.ui.picker;

import app.docket.model.Failure;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Asks for entries of a list.
 *
 * @param noun what an entry is, such as "label"
 * @param suggested values that start ticked, or highlighted when only one can be picked; a search replaces them
 * @param answer returns what to ask next; throws a {@link Failure} to refuse, and the picker then stays open
 */
public record Picker(
        String title,
        String noun,
        List<Option> options,
        Set<Allows> allows,
        List<String> suggested,
        Function<Picked, Optional<Prompt>> answer)
        implements Prompt {

    public enum Allows {
        SEVERAL,
        /** A name as it was typed, since the list may lack some. */
        UNLISTED,
        CREATING
    }

    /** {@code created} holds those of the values that the room asked to create. */
    public record Picked(List<String> values, Set<String> created) {}

    /** A picker of exactly one of the options. */
    public static Picker ofOne(
            String title, String noun, List<Option> options, Function<String, Optional<Prompt>> answer) {
        return new Picker(
                title,
                noun,
                options,
                Set.of(),
                List.of(),
                picked -> answer.apply(picked.values().getFirst()));
    }

    public Picker suggesting(List<String> values) {
        return new Picker(title, noun, options, allows, values, answer);
    }

    boolean can(Allows what) {
        return allows.contains(what);
    }
}
