package app.docket.benchmark;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import javafx.animation.AnimationTimer;
import javafx.application.Platform;
import javafx.scene.shape.Rectangle;

/** Times an interaction until its frame is painted, in the same way for both measured processes. */
final class Painted {
    private Painted() {}

    static double after(Runnable action) {
        return after(action, () -> true);
    }

    /**
     * In milliseconds, until the first frame at whose start the result is there. The action runs as a pulse begins, so
     * that the wait for the pulse timer, which is chance, does not count.
     */
    static double after(Runnable action, BooleanSupplier isThere) {
        CompletableFuture<Double> millis = new CompletableFuture<>();
        Platform.runLater(() -> new AnimationTimer() {
            private long start;

            @Override
            public void handle(long now) {
                if (start == 0) {
                    start = System.nanoTime();
                    action.run();
                }
                if (isThere.getAsBoolean()) {
                    stop();
                    Platform.runLater(() -> onceDrawn(() -> millis.complete((System.nanoTime() - start) / 1e6)));
                }
            }
        }.start());
        return millis.orTimeout(90, TimeUnit.SECONDS).join();
    }

    /** A snapshot waits its turn behind the frame on the render thread, which then hands the pixels to this one. */
    private static void onceDrawn(Runnable then) {
        new Rectangle(1, 1).snapshot(null, null);
        Platform.runLater(then);
    }
}
