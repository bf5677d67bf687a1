package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Texts;
import app.docket.ui.common.Names;
import java.util.List;
import java.util.function.Function;
import javafx.collections.ObservableList;
import org.controlsfx.control.CheckComboBox;

/** A drop-down of check boxes that keeps a list of the chosen values. */
final class FilterMenu<T> extends CheckComboBox<T> {
    private final String name;
    private final ObservableList<T> chosen;

    FilterMenu(String name, ObservableList<T> chosen, Function<T, String> text) {
        this.name = name;
        this.chosen = chosen;
        setId(Texts.lower(name) + "-filter");
        setAccessibleText(name + " filter");
        setTitle(name);
        setPrefWidth(124);
        setMinWidth(USE_PREF_SIZE);
        setConverter(new Names<>(text));
        getCheckModel().getCheckedItems().subscribe(this::publish);
    }

    private void publish() {
        List<T> checked = getItems().stream().filter(getCheckModel()::isChecked).toList();
        chosen.setAll(checked);
        setTitle(checked.isEmpty() ? name : name + " (" + checked.size() + ")");
    }

    /** Choices that are still on offer stay ticked. */
    void setChoices(List<T> choices) {
        if (!choices.equals(getItems())) {
            List<T> kept = chosen.stream().filter(choices::contains).toList();
            reset();
            getItems().setAll(choices);
            kept.forEach(getCheckModel()::check);
        }
        setDisable(choices.isEmpty());
    }

    void reset() {
        getCheckModel().clearChecks();
        publish();
    }
}
