package app.docket.ui.picker;

import static java.util.stream.Collectors.toUnmodifiableSet;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.ui.common.Action;
import app.docket.ui.picker.Picker.Allows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleIntegerProperty;

/** A picker as it is used: the search, the rows that it leaves, the highlighted one, and what is ticked. */
public final class PickerViewModel {
    static final int NO_ROW = -1;

    final Picker picker;
    final Action action;
    final IntegerProperty highlight = new SimpleIntegerProperty(NO_ROW);
    private final OptionSearch options;
    private final ReadOnlyObjectWrapper<List<Row>> rows = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<List<Row>> ticked = new ReadOnlyObjectWrapper<>(List.of());
    private String search = "";
    private boolean onlySuggested = true;

    enum Source {
        LISTED,
        AS_TYPED,
        NEW
    }

    record Row(Option option, Source source) {
        String caption(String noun) {
            return switch (source) {
                case LISTED -> option.name();
                case AS_TYPED -> "Use “" + option.name() + "”";
                case NEW -> "Create " + noun + " “" + option.name() + "”";
            };
        }
    }

    public PickerViewModel(Picker picker, Action action) {
        this.picker = picker;
        this.action = action;
        options = new OptionSearch(picker.options());
        show("");
        if (takesSeveral()) {
            ticked.set(picker.suggested().stream()
                    .map(value -> listed(value).orElseGet(() -> unlisted(value, Source.AS_TYPED)))
                    .toList());
        } else {
            IntStream.range(0, rows.get().size())
                    .filter(row -> picker.suggested()
                            .contains(rows.get().get(row).option().value()))
                    .findFirst()
                    .ifPresent(highlight::set);
        }
    }

    ReadOnlyObjectProperty<List<Row>> rows() {
        return rows.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<List<Row>> ticked() {
        return ticked.getReadOnlyProperty();
    }

    boolean takesSeveral() {
        return picker.can(Allows.SEVERAL);
    }

    String hint() {
        return (takesSeveral()
                        ? "Enter takes the highlighted one and confirms. A comma or a click ticks it and stays."
                        : "Type to search, move with ↑ and ↓, and take one with Enter.")
                + (picker.can(Allows.UNLISTED) ? " The list may lack some: type such a name in full." : "");
    }

    /**
     * Searches for the text, and returns what the field should hold. Each part before a comma is ticked and leaves the
     * field, which also takes in a pasted list.
     */
    String type(String text) {
        action.clear();
        String rest = text;
        if (onlySuggested && !text.isBlank() && !text.startsWith(",")) {
            onlySuggested = false;
            ticked.set(List.of());
        }
        while (takesSeveral() && rest.contains(",") && !startsAName(rest)) {
            int comma = rest.indexOf(',');
            show(rest.substring(0, comma));
            Optional<Row> row = highlighted();
            if (row.isEmpty() && !search.isEmpty()) {
                // What follows stays in the field, to be corrected.
                action.attempt(this::requireAMatch);
                return rest.endsWith(",") && comma == rest.length() - 1 ? rest.substring(0, comma) : rest;
            }
            onlySuggested = false;
            row.ifPresent(this::tick);
            rest = rest.substring(comma + 1).stripLeading();
            highlight.set(NO_ROW);
        }
        show(rest);
        return rest.stripLeading();
    }

    /** A label may have a comma in its name. */
    private boolean startsAName(String text) {
        return picker.options().stream()
                        .anyMatch(option -> option.name().regionMatches(true, 0, text, 0, text.length()))
                && listed(text.substring(0, text.indexOf(','))).isEmpty();
    }

    private void show(String text) {
        String typed = Texts.unwrap(text);
        if (typed.equals(search) && !rows.get().isEmpty()) {
            return;
        }
        search = typed;
        List<Row> found = new ArrayList<>();
        options.find(typed).forEach(option -> found.add(new Row(option, Source.LISTED)));
        if (!typed.isEmpty() && listed(typed).isEmpty()) {
            if (picker.can(Allows.UNLISTED)) {
                found.add(unlisted(typed, Source.AS_TYPED));
            }
            if (picker.can(Allows.CREATING)) {
                found.add(unlisted(typed, Source.NEW));
            }
        }
        highlight.set(NO_ROW);
        rows.set(List.copyOf(found));
        // Nothing is created, or added to the ticks, by an Enter alone.
        boolean waits =
                found.isEmpty() || found.getFirst().source() == Source.NEW || (typed.isEmpty() && takesSeveral());
        highlight.set(waits ? NO_ROW : 0);
    }

    private Optional<Row> listed(String name) {
        return picker.options().stream()
                .filter(option -> option.name().equalsIgnoreCase(name))
                .findFirst()
                .map(option -> new Row(option, Source.LISTED));
    }

    private static Row unlisted(String name, Source source) {
        return new Row(
                Option.of(name, name, source == Source.NEW ? "Apply creates it" : "Apply checks that it exists"),
                source);
    }

    void move(int steps) {
        int count = rows.get().size();
        if (count > 0) {
            int from = highlight.get() == NO_ROW && steps < 0 ? count : highlight.get();
            highlight.set(
                    Math.abs(steps) == 1 ? Math.floorMod(from + steps, count) : Math.clamp(from + steps, 0, count - 1));
        }
    }

    Optional<Row> highlighted() {
        return highlight.get() < 0 || highlight.get() >= rows.get().size()
                ? Optional.empty()
                : Optional.of(rows.get().get(highlight.get()));
    }

    boolean isTicked(Row row) {
        return ticked.get().contains(row);
    }

    /** Afterwards Enter confirms the ticks as they are. */
    void toggle(Row row) {
        onlySuggested = false;
        action.clear();
        if (isTicked(row)) {
            ticked.set(ticked.get().stream().filter(other -> !other.equals(row)).toList());
        } else {
            tick(row);
        }
        highlight.set(isTicked(row) ? rows.get().indexOf(row) : NO_ROW);
    }

    void untickLast() {
        if (!ticked.get().isEmpty()) {
            toggle(ticked.get().getLast());
        }
    }

    private void tick(Row row) {
        ticked.set(with(row));
    }

    private List<Row> with(Row row) {
        List<Row> all = new ArrayList<>(ticked.get());
        all.removeIf(
                other -> other.option().value().equalsIgnoreCase(row.option().value()) && !other.equals(row));
        if (!all.contains(row)) {
            all.add(row);
        }
        return List.copyOf(all);
    }

    /** Calls {@code taken}, with what to ask next, unless the answer is refused. */
    void confirm(Consumer<Optional<Prompt>> taken) {
        action.attempt(() -> {
            requireAMatch();
            List<Row> picked = highlighted().map(this::with).orElse(ticked.get());
            taken.accept(picker.answer()
                    .apply(new Picker.Picked(
                            picked.stream().map(row -> row.option().value()).toList(),
                            picked.stream()
                                    .filter(row -> row.source() == Source.NEW)
                                    .map(row -> row.option().value())
                                    .collect(toUnmodifiableSet()))));
        });
    }

    private void requireAMatch() {
        boolean matches = rows.get().stream().anyMatch(row -> row.source() != Source.NEW);
        if (highlighted().isEmpty() && (!takesSeveral() || (!search.isEmpty() && !matches))) {
            throw Failure.badInput(
                    search.isEmpty() || matches
                            ? "Choose a " + picker.noun() + " first."
                            : "No " + picker.noun() + " matches “" + Texts.shorten(search, 60) + "”."
                                    + (picker.can(Allows.CREATING) ? " To create it, press ↓ and then Enter." : ""));
        }
    }
}
