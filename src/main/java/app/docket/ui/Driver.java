package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.ui.common.Modals;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TableView;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** A remote control that clicks and types in the open window from another thread, for the packaging rehearsal and the benchmark. */
public final class Driver {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    private Driver() {}

    public static <T> T fx(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, Platform::runLater).join();
    }

    /** Only on the FX thread. */
    public static Scene scene() {
        return Window.getWindows().getFirst().getScene();
    }

    /** Blocks until the window is open and the condition holds. */
    public static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!holds(condition)) {
            if (System.nanoTime() > deadline) {
                throw new IllegalStateException("The window never showed " + what);
            }
            LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
        }
    }

    private static boolean holds(BooleanSupplier condition) {
        try {
            return fx(() -> !Window.getWindows().isEmpty() && condition.getAsBoolean());
        } catch (IllegalStateException toolkitNotStarted) {
            return false;
        }
    }

    /** The last match, which is the one in the top dialog. Only on the FX thread. */
    public static @Nullable Node top(String selector) {
        return scene().getRoot().getChildrenUnmodifiable().reversed().stream()
                .flatMap(layer ->
                        layer instanceof Modals modals ? modals.getChildren().reversed().stream() : Stream.of(layer))
                .map(layer -> layer.lookup(selector))
                .filter(node -> node != null && !isInHiddenParent(node))
                .findFirst()
                .orElse(null);
    }

    private static boolean isInHiddenParent(Node node) {
        return Stream.iterate(node.getParent(), Objects::nonNull, Node::getParent)
                .anyMatch(parent -> !parent.isVisible());
    }

    public static Node find(String selector) {
        await(
                selector,
                () -> Optional.ofNullable(top(selector))
                        .filter(node -> !node.isDisabled() && node.isVisible())
                        .isPresent());
        return fx(() -> requireNonNull(top(selector)));
    }

    public static void press(String selector) {
        ButtonBase button = (ButtonBase) find(selector);
        run(button::fire);
    }

    public static void fill(String selector, String text) {
        TextInputControl field = (TextInputControl) find(selector);
        run(() -> field.setText(text));
    }

    /** Only on the FX thread. */
    public static void type(char character) {
        Event.fireEvent(
                scene().getRoot(),
                new KeyEvent(
                        KeyEvent.KEY_TYPED,
                        String.valueOf(character),
                        "",
                        KeyCode.UNDEFINED,
                        false,
                        false,
                        false,
                        false));
        Event.fireEvent(
                scene().getRoot(),
                new KeyEvent(KeyEvent.KEY_RELEASED, "", "", KeyCode.UNDEFINED, false, false, false, false));
    }

    /** Only on the FX thread. */
    public static void openRow(int index) {
        TableView<?> table = (TableView<?>) requireNonNull(top("#issues"));
        table.getSelectionModel().clearAndSelect(index);
        Event.fireEvent(table, new KeyEvent(KeyEvent.KEY_PRESSED, "", "", KeyCode.ENTER, false, false, false, false));
    }

    /** Does the work and lays the window out, and returns how many milliseconds both took. */
    public static double run(Runnable work) {
        return fx(() -> {
            long start = System.nanoTime();
            work.run();
            scene().getRoot().applyCss();
            scene().getRoot().layout();
            return (System.nanoTime() - start) / 1e6;
        });
    }
}
