package app.docket.ui.common;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.jspecify.annotations.Nullable;

/** Runs one piece of background work at a time, so that a double click starts it once, and keeps its failure. */
public final class Action {
    private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper error = new ReadOnlyStringWrapper("");
    private final Executor fxThread;
    private Failure.@Nullable Kind kind;
    private @Nullable Thread worker;

    public Action() {
        this(Platform::runLater);
    }

    public Action(Executor fxThread) {
        this.fxThread = fxThread;
    }

    public ReadOnlyBooleanProperty busy() {
        return busy.getReadOnlyProperty();
    }

    /** The latest failure's message, or empty. */
    public ReadOnlyStringProperty error() {
        return error.getReadOnlyProperty();
    }

    public boolean failedWith(Failure.Kind... kinds) {
        return kind != null && List.of(kinds).contains(kind);
    }

    public <T> void run(Supplier<T> work, Consumer<T> done) {
        run(work, done, _ -> {});
    }

    public <T> void run(Supplier<T> work, Consumer<T> done, Consumer<Failure> failed) {
        if (busy.get()) {
            return;
        }
        clear();
        busy.set(true);
        worker = Thread.ofVirtual().name("docket-action").start(() -> {
            try {
                T result = work.get();
                finish(() -> attempt(() -> done.accept(result)));
            } catch (RuntimeException | Error e) {
                Failure failure = Diagnostics.failure(e);
                finish(() -> {
                    fail(failure);
                    failed.accept(failure);
                });
            }
        });
    }

    private void finish(Runnable outcome) {
        Thread thread = Thread.currentThread();
        fxThread.execute(() -> {
            if (thread.equals(worker)) {
                worker = null;
                busy.set(false);
                outcome.run();
            }
        });
    }

    /** Runs quick work on this thread, and says whether it succeeded. */
    public boolean attempt(Runnable work) {
        clear();
        try {
            work.run();
            return true;
        } catch (Failure failure) {
            // Fields are checked at each keystroke, which would crowd the log.
            fail(failure.kind() == Failure.Kind.BAD_INPUT ? failure : Diagnostics.failure(failure));
            return false;
        }
    }

    public void cancel() {
        if (worker != null) {
            worker.interrupt();
            worker = null;
            busy.set(false);
        }
    }

    public void clear() {
        kind = null;
        error.set("");
    }

    private void fail(Failure failure) {
        kind = failure.kind();
        error.set(failure.getMessage());
    }
}
