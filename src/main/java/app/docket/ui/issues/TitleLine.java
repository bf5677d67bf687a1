package app.docket.ui.issues;

import app.docket.model.Texts;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.TitleCode;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.layout.Region;

/** A title on one line, with its {@code `code`} set off as GitHub does, and an ellipsis where it is cut. */
final class TitleLine extends Region {
    private static final double ROOM_FOR_ELLIPSIS = 24;

    /** Words and code take turns, so no piece ever changes its style. */
    private final List<EmojiLine> pool = new ArrayList<>();

    private String title = "";
    private List<String> pieces = List.of();

    TitleLine() {
        getStyleClass().add("summary");
    }

    void show(String next) {
        if (next.equals(title)) {
            return;
        }
        title = next;
        pieces = TitleCode.split(Texts.oneLine(next));
        while (pool.size() < pieces.size()) {
            pool.add(new EmojiLine("", pool.size() % 2 == 0 ? "title-words" : "title-code"));
            pool.getLast().setMinWidth(0);
            getChildren().add(pool.getLast());
        }
        for (int i = 0; i < pool.size(); i++) {
            pool.get(i).setText(i < pieces.size() ? pieces.get(i) : "");
        }
        requestLayout();
    }

    @Override
    protected double computePrefWidth(double height) {
        double width = 0;
        for (int i = 0; i < pieces.size(); i++) {
            width += snapSizeX(pool.get(i).prefWidth(-1));
        }
        return width;
    }

    @Override
    protected void layoutChildren() {
        boolean fits = prefWidth(-1) <= getWidth() + 0.5;
        boolean cut = false;
        double x = 0;
        for (int i = 0; i < pool.size(); i++) {
            EmojiLine piece = pool.get(i);
            piece.setVisible(i < pieces.size() && !cut);
            if (piece.isVisible()) {
                double width = snapSizeX(piece.prefWidth(-1));
                // A piece that leaves the next no room for its ellipsis takes the ellipsis itself.
                cut = !fits && x + width > getWidth() - ROOM_FOR_ELLIPSIS;
                width = cut ? Math.max(0, Math.min(width - 1, getWidth() - x)) : width;
                layoutInArea(piece, x, 0, width, getHeight(), 0, null, true, false, HPos.LEFT, VPos.CENTER);
                x += width;
            }
        }
    }
}
