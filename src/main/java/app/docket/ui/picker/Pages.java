package app.docket.ui.picker;

import javafx.scene.control.ScrollPane;

/** Scrolls a pane that does not have the keyboard. */
public final class Pages {
    private Pages() {}

    /** A little less than a page each, so that the reader keeps the place. */
    public static void turn(ScrollPane pane, int pages) {
        double view = pane.getViewportBounds().getHeight();
        double step =
                0.85 * view / Math.max(1, pane.getContent().getLayoutBounds().getHeight() - view);
        pane.setVvalue(Math.clamp(pane.getVvalue() + pages * step, 0, 1));
    }
}
