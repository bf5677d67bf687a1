package app.docket.ui.common;

import java.util.function.Function;
import javafx.util.StringConverter;
import org.jspecify.annotations.Nullable;

/** The converter that gives each item of a drop-down its text. It reads nothing back, since such a list is never typed into. */
public final class Names<T> extends StringConverter<T> {
    private final Function<T, String> name;

    public Names(Function<T, String> name) {
        this.name = name;
    }

    @Override
    public String toString(@Nullable T item) {
        return item == null ? "" : Emoji.spelledOut(name.apply(item));
    }

    @Override
    public @Nullable T fromString(String text) {
        return null;
    }
}
