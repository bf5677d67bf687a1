package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.model.IssueLabel;
import app.docket.ui.common.LabelChips;
import java.util.List;
import javafx.geometry.HPos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Region;

/** Up to three labels, as many as fit whole, then a count whose tooltip names the rest. */
final class LabelRow extends Region {
    private static final int MOST = 3;
    private static final double GAP = 4;
    private static final double ROOM_FOR_COUNT = 26;

    private final List<IssueLabel> labels;
    private final List<Node> chips;
    private final Label more = fixed("", "more-labels");

    LabelRow(List<IssueLabel> labels) {
        this.labels = labels;
        chips = labels.stream().limit(MOST).map(LabelChips::chip).toList();
        getChildren().addAll(chips);
        getChildren().add(more);
        setPrefSize(2000, 24);
        setMinWidth(0);
    }

    @Override
    protected void layoutChildren() {
        double x = 0;
        int shown = 0;
        for (int i = 0; i < chips.size(); i++) {
            Node chip = chips.get(i);
            double room = getWidth() - x - (i < labels.size() - 1 ? ROOM_FOR_COUNT : 0);
            double width = snapSizeX(chip.prefWidth(-1));
            chip.setVisible(shown == i && (i == 0 || width <= room));
            if (chip.isVisible()) {
                layoutInArea(chip, x, 0, Math.min(width, room), getHeight(), 0, HPos.LEFT, VPos.CENTER);
                x += Math.min(width, room) + GAP;
                shown++;
            }
        }
        String count = shown == labels.size() ? "" : "+" + (labels.size() - shown);
        if (!count.equals(more.getText())) {
            more.setText(count);
            more.setTooltip(
                    tooltip(labels.stream().skip(shown).map(IssueLabel::name).collect(joining(", "))));
        }
        layoutInArea(more, x, 0, ROOM_FOR_COUNT, getHeight(), 0, HPos.LEFT, VPos.CENTER);
    }
}
