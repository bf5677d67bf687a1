package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.tooltip;

import app.docket.ui.common.Emoji;
import java.util.function.Function;
import javafx.scene.control.TableCell;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;

/** A cell that follows its row's facts, and keeps its nodes from row to row. */
abstract class RowCell extends TableCell<IssueRow, IssueRow> {
    RowCell() {
        // A tooltip for every cell would be thousands of nodes, so each is made when the pointer comes.
        addEventHandler(MouseEvent.MOUSE_ENTERED, _ -> {
            String tip = getItem() == null ? "" : tip(getItem().facts().get());
            setTooltip(tip.isEmpty() ? null : tooltip(tip));
        });
        itemProperty().flatMap(IssueRow::facts).subscribe((_, facts) -> {
            setAccessibleText(facts == null ? null : tip(facts));
            show(facts);
        });
    }

    /** A cell of plain text, which a tip says in full. */
    static RowCell ofText(Function<IssueRow.Facts, String> text, Function<IssueRow.Facts, String> tip) {
        RowCell cell = new RowCell() {
            @Override
            void show(IssueRow.@Nullable Facts facts) {
                setText(facts == null ? "" : Emoji.spelledOut(text.apply(facts)));
            }

            @Override
            String tip(IssueRow.Facts facts) {
                return tip.apply(facts);
            }
        };
        cell.getStyleClass().add("muted-cell");
        return cell;
    }

    /** Null for an empty row. */
    abstract void show(IssueRow.@Nullable Facts facts);

    /** For the tooltip and for a screen reader, or empty. */
    abstract String tip(IssueRow.Facts facts);
}
