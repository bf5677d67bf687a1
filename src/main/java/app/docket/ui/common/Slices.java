package app.docket.ui.common;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import javafx.animation.AnimationTimer;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/** Fills a pane with many nodes over several frames, a slice at a time, so that a long text never stalls the window. */
public final class Slices {
    private static final int WEIGHT_OF_A_FRAME = 2_500;
    private static final long PATIENCE_NANOS = 250_000_000;

    private Slices() {}

    /** An item's weight is roughly its characters. The first batch is added at once. */
    public static <T> void fill(Pane pane, List<T> items, ToIntFunction<T> weight, Function<T, Node> render) {
        fill(pane, items, weight, render, true);
    }

    /** What would be added below the window waits a moment, in which the user may have moved on. */
    public static <T> void fill(
            Pane pane, List<T> items, ToIntFunction<T> weight, Function<T, Node> render, boolean startsNow) {
        Iterator<T> rest = items.iterator();
        Runnable addBatch = () -> {
            List<Node> batch = new ArrayList<>();
            for (int spent = 0; rest.hasNext() && spent < WEIGHT_OF_A_FRAME; ) {
                T item = rest.next();
                spent += weight.applyAsInt(item);
                batch.add(render.apply(item));
            }
            pane.getChildren().addAll(batch);
        };
        if (startsNow) {
            addBatch.run();
        }
        if (rest.hasNext()) {
            AnimationTimer frames = new AnimationTimer() {
                private long firstFrame = -1;

                @Override
                public void handle(long now) {
                    if (firstFrame < 0) {
                        firstFrame = now;
                    } else if (now - firstFrame > PATIENCE_NANOS || endsInView(pane)) {
                        addBatch.run();
                    }
                    if (!rest.hasNext()) {
                        stop();
                    }
                }
            };
            Widgets.whileShowing(pane, () -> {
                frames.start();
                return frames::stop;
            });
        }
    }

    private static boolean endsInView(Pane pane) {
        return pane.getScene() != null
                && pane.localToScene(0, pane.getHeight()).getY()
                        < pane.getScene().getHeight();
    }
}
