package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.model.IssueLabel;
import app.docket.ui.common.LabelChip;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TableCell;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** Up to three labels, as many as fit whole, then a count whose tooltip names the rest. Its nodes are reused from row to row. */
final class LabelsCell extends TableCell<IssueRow, IssueRow> {
    private static final int MOST = 3;
    private static final double GAP = 4;
    private static final double ROOM_FOR_COUNT = 26;

    private final Chips chips = new Chips();

    LabelsCell() {
        setGraphic(chips);
    }

    @Override
    protected void updateItem(@Nullable IssueRow row, boolean empty) {
        super.updateItem(row, empty);
        setAccessibleText(row == null ? null : String.join(", ", row.issue.labelNames()));
        chips.show(row == null ? List.of() : row.issue.labels());
    }

    private static final class Chips extends Region {
        private final List<LabelChip> pool = new ArrayList<>();
        private final Label more = fixed("", "more-labels");
        private List<IssueLabel> labels = List.of();

        Chips() {
            getChildren().add(more);
            setPrefSize(2000, 24);
            setMinWidth(0);
        }

        void show(List<IssueLabel> shown) {
            if (shown.equals(labels)) {
                return;
            }
            labels = shown;
            for (int i = 0; i < Math.min(MOST, labels.size()); i++) {
                if (i == pool.size()) {
                    pool.add(new LabelChip(labels.get(i)));
                    getChildren().add(pool.getLast());
                }
                pool.get(i).show(labels.get(i));
            }
            requestLayout();
        }

        @Override
        protected void layoutChildren() {
            double x = 0;
            int shown = 0;
            for (int i = 0; i < pool.size(); i++) {
                Node chip = pool.get(i);
                double room = getWidth() - x - (i < labels.size() - 1 ? ROOM_FOR_COUNT : 0);
                double width = snapSizeX(chip.prefWidth(-1));
                chip.setVisible(i < labels.size() && shown == i && (i == 0 || width <= room));
                if (chip.isVisible()) {
                    layoutInArea(chip, x, 0, Math.min(width, room), getHeight(), 0, HPos.LEFT, VPos.CENTER);
                    x += Math.min(width, room) + GAP;
                    shown++;
                }
            }
            String rest = labels.stream().skip(shown).map(IssueLabel::name).collect(joining(", "));
            if (!rest.equals(more.getAccessibleText())) {
                more.setAccessibleText(rest);
                more.setText(rest.isEmpty() ? "" : "+" + (labels.size() - shown));
                more.setTooltip(rest.isEmpty() ? null : tooltip(rest));
            }
            layoutInArea(more, x, 0, ROOM_FOR_COUNT, getHeight(), 0, HPos.LEFT, VPos.CENTER);
        }
    }
}
