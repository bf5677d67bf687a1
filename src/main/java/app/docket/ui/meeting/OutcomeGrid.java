package app.docket.ui.meeting;

import java.util.Arrays;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.layout.Pane;

/** Lays buttons out in even rows. When they are too wide, only the widest columns give way. */
final class OutcomeGrid extends Pane {
    private static final int MOST_COLUMNS = 6;

    private int rows() {
        return Math.ceilDiv(getChildren().size(), MOST_COLUMNS);
    }

    private double rowHeight() {
        return snapSizeY(getChildren().stream()
                .mapToDouble(child -> child.prefHeight(-1))
                .max()
                .orElse(0));
    }

    @Override
    protected double computePrefHeight(double width) {
        return rows() * rowHeight();
    }

    @Override
    protected double computePrefWidth(double height) {
        return 0;
    }

    @Override
    protected void layoutChildren() {
        List<Node> children = getChildren();
        if (children.isEmpty()) {
            return;
        }
        double[] widths = new double[Math.ceilDiv(children.size(), rows())];
        for (int i = 0; i < children.size(); i++) {
            widths[i % widths.length] = Math.max(
                    widths[i % widths.length], snapSizeX(children.get(i).prefWidth(-1)));
        }
        double widest = widestAllowed(widths);
        double[] shown =
                Arrays.stream(widths).map(width -> Math.min(width, widest)).toArray();
        double left = snapPositionX((getWidth() - Arrays.stream(shown).sum()) / 2);
        double height = rowHeight();
        for (int i = 0; i < children.size(); i++) {
            int column = i % shown.length;
            int row = i / shown.length;
            children.get(i)
                    .resizeRelocate(left + Arrays.stream(shown, 0, column).sum(), row * height, shown[column], height);
        }
    }

    private double widestAllowed(double[] widths) {
        double room = getWidth();
        int columns = widths.length;
        for (double width : Arrays.stream(widths).sorted().toArray()) {
            if (width * columns > room) {
                return Math.floor(room / columns);
            }
            room -= width;
            columns--;
        }
        return Double.MAX_VALUE;
    }
}
