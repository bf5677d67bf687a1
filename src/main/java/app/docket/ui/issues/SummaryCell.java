package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.label;

import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.input.MouseButton;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The title with the labels at its right. They share one column, so that each row gives the title all it can. */
final class SummaryCell extends RowCell {
    private static final double GAP = 12;
    private static final double MOST_FOR_PLANNING = 100;
    private static final double HEIGHT = 24;

    private final TitleLine title = new TitleLine();
    private final LabelChips labels = new LabelChips();
    private final Label planning = label("", "hint");

    SummaryCell(Consumer<IssueRow> open, ObservableValue<Boolean> planningInline) {
        planning.visibleProperty().bind(planningInline);
        planning.visibleProperty().subscribe(planning::requestLayout);
        title.setOnMouseClicked(mouse -> {
            if (getItem() != null
                    && mouse.getButton() == MouseButton.PRIMARY
                    && mouse.getClickCount() == 1
                    && !mouse.isShortcutDown()
                    && !mouse.isShiftDown()) {
                open.accept(getItem());
            }
        });
        setGraphic(new Line());
    }

    @Override
    void show(IssueRow.@Nullable Facts facts) {
        title.show(facts == null ? "" : facts.issue().title());
        title.setOpacity(facts == null || facts.queued() ? 1 : 0.65);
        planning.setText(facts == null ? "" : Emoji.spelledOut(IssueColumn.planning(facts.issue())));
        labels.show(facts == null ? List.of() : facts.issue().labels());
    }

    @Override
    String tip(IssueRow.Facts facts) {
        List<String> names = facts.issue().labelNames();
        return (Texts.oneLine(facts.issue().title()) + (names.isEmpty() ? "" : "\n" + String.join(", ", names)) + "\n"
                        + FactCells.planning(facts.issue()))
                .strip();
    }

    private final class Line extends Region {
        Line() {
            getChildren().addAll(title, planning, labels);
            setPrefSize(10_000, HEIGHT);
            setMinSize(0, HEIGHT);
        }

        @Override
        protected void layoutChildren() {
            double wanted = snapSizeX(title.prefWidth(-1));
            double end = getWidth();
            if (planning.isVisible() && !planning.getText().isEmpty()) {
                double width = Math.min(snapSizeX(planning.prefWidth(-1)), MOST_FOR_PLANNING);
                planning.resizeRelocate(end - width, 0, width, getHeight());
                end -= width + GAP;
            }
            double taken = labels.fit(end - wanted - GAP);
            double room = Math.max(0, end - (taken == 0 ? 0 : taken + GAP));
            title.resizeRelocate(0, 0, Math.min(room, wanted), getHeight());
            labels.resizeRelocate(end - taken, 0, taken, getHeight());
        }
    }
}
