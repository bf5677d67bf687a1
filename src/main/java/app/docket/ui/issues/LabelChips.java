package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.model.IssueLabel;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.LabelChip;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;

/** Up to three labels, as many as fit whole, then a count whose tooltip names the rest. Its nodes are reused from row to row. */
final class LabelChips extends Region {
    private static final int MOST = 3;
    private static final double GAP = 4;
    private static final double ROOM_FOR_COUNT = 24;
    /** The first label always shows, however long the title. */
    private static final double LEAST_FOR_FIRST = 104;

    private final List<LabelChip> pool = new ArrayList<>();
    private final Label more = fixed("", "more-labels");
    private final double[] widths = new double[MOST];
    private List<IssueLabel> labels = List.of();
    private int shown;

    LabelChips() {
        getChildren().add(more);
    }

    void show(List<IssueLabel> next) {
        if (next.equals(labels)) {
            return;
        }
        labels = next;
        for (int i = 0; i < Math.min(MOST, labels.size()); i++) {
            if (i == pool.size()) {
                pool.add(new LabelChip(labels.get(i)));
                getChildren().add(pool.getLast());
            }
            pool.get(i).show(labels.get(i));
        }
        requestLayout();
    }

    /** Chooses the labels for this much room, and returns the width that they take. */
    double fit(double room) {
        double x = 0;
        for (shown = 0; shown < Math.min(MOST, labels.size()); shown++) {
            double left = room - x - (shown < labels.size() - 1 ? ROOM_FOR_COUNT : 0);
            double width = snapSizeX(pool.get(shown).prefWidth(-1));
            if (shown > 0 && width > left) {
                break;
            }
            widths[shown] = Math.min(width, Math.max(left, LEAST_FOR_FIRST));
            x += widths[shown] + GAP;
        }
        return shown < labels.size() ? x + ROOM_FOR_COUNT : Math.max(0, x - GAP);
    }

    @Override
    protected void layoutChildren() {
        double x = 0;
        for (int i = 0; i < pool.size(); i++) {
            pool.get(i).setVisible(i < shown);
            if (i < shown) {
                layoutInArea(pool.get(i), x, 0, widths[i], getHeight(), 0, HPos.LEFT, VPos.CENTER);
                x += widths[i] + GAP;
            }
        }
        String rest = labels.stream().skip(shown).map(IssueLabel::name).collect(joining(", "));
        if (!rest.equals(more.getAccessibleText())) {
            more.setAccessibleText(rest);
            more.setText(rest.isEmpty() ? "" : "+" + (labels.size() - shown));
            more.setVisible(!rest.isEmpty());
            Tooltip tip = more.getTooltip();
            if (tip != null) {
                tip.setText(Emoji.spelledOut(rest));
            } else if (!rest.isEmpty()) {
                more.setTooltip(tooltip(rest));
            }
        }
        layoutInArea(more, x, 0, ROOM_FOR_COUNT, getHeight(), 0, HPos.LEFT, VPos.CENTER);
    }
}
