package app.docket.ui.common;

import app.docket.model.Preferences;
import app.docket.triage.PreferenceStore;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** The preferences as something that views can observe. */
public final class Settings {
    private final PreferenceStore store;
    private final Consumer<String> warn;
    private final ReadOnlyObjectWrapper<Preferences> current;
    private final Executor writer =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().factory());

    public Settings(PreferenceStore store, Consumer<String> warn) {
        this.store = store;
        this.warn = warn;
        this.current = new ReadOnlyObjectWrapper<>(store.current());
    }

    public ReadOnlyObjectProperty<Preferences> property() {
        return current.getReadOnlyProperty();
    }

    public Preferences get() {
        return current.get();
    }

    public String problem() {
        return store.problem();
    }

    public void change(UnaryOperator<Preferences> change) {
        Preferences next = change.apply(get());
        if (!next.equals(get())) {
            save(next);
        }
    }

    public void save(Preferences next) {
        current.set(next);
        writer.execute(() -> {
            String told = store.save(next);
            if (!told.isEmpty()) {
                Platform.runLater(() -> warn.accept(told));
            }
        });
    }
}
