package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.ui.common.Fold;
import app.docket.ui.common.Icon;
import app.docket.ui.common.RichText;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.text.TextAlignment;
import org.kordamp.ikonli.feather.Feather;

/** Turns one block into a node. */
final class BlockRenderer {
    private static final int DEEPEST_INDENT = 10;

    private BlockRenderer() {}

    static Node render(Block block, MarkdownContext context) {
        Region content = switch (block.content()) {
            case Block.Prose prose -> styled(SpanRenderer.render(prose.spans(), context), "md-" + prose.style());
            case Block.Code code -> styled(new StackPane(CodeView.of(code)), "md-p");
            case Block.Rule rule -> styled(new Separator(), "md-p");
            case Block.TableLine line -> tableLine(line, context);
            case Block.Details details -> details(details, context);
        };
        if (block.indents().isEmpty()) {
            return content;
        }
        List<Block.Indent> indents = block.indents()
                .subList(
                        Math.max(0, block.indents().size() - DEEPEST_INDENT),
                        block.indents().size());
        HBox row = styled(new HBox(), indents.contains(Block.Indent.QUOTE) ? "md-quoted" : "md-item");
        for (int i = 0; i < indents.size(); i++) {
            row.getChildren()
                    .add(
                            indents.get(i) == Block.Indent.QUOTE
                                    ? styled(new Region(), "md-quote-bar")
                                    : marker(i == indents.lastIndexOf(Block.Indent.LIST) ? block.marker() : ""));
        }
        content.setMinWidth(0);
        row.getChildren().add(grow(content));
        return row;
    }

    private static Node marker(String marker) {
        boolean done = marker.equals(Block.TASK_DONE);
        boolean task = done || marker.equals(Block.TASK_OPEN);
        Label label = label(task ? "" : marker, "md-marker");
        if (task) {
            label.setGraphic(new Icon(done ? Feather.CHECK_SQUARE : Feather.SQUARE));
            label.setAccessibleText(done ? "Done" : "To do");
        } else if (marker.length() > 2) {
            label.setStyle("-fx-min-width: " + (0.6 + marker.length() * 0.62) + "em");
        }
        return label;
    }

    private static Region tableLine(Block.TableLine line, MarkdownContext context) {
        GridPane grid = styled(new GridPane(), line.first() ? "md-first-row" : "md-row");
        int total = line.widths().stream().mapToInt(Integer::intValue).sum();
        grid.setStyle("-fx-max-width: " + total * 0.66 + "em");
        for (int i = 0; i < line.widths().size(); i++) {
            Block.Cell cell = i < line.cells().size() ? line.cells().get(i) : new Block.Cell(List.of(), false, "");
            RichText text = styled(SpanRenderer.render(cell.spans(), context), cell.header() ? "md-th" : "md-td");
            text.setTextAlignment(
                    switch (cell.align()) {
                        case "right" -> TextAlignment.RIGHT;
                        case "center" -> TextAlignment.CENTER;
                        default -> TextAlignment.LEFT;
                    });
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100.0 * line.widths().get(i) / total);
            grid.getColumnConstraints().add(column);
            grid.add(text, i, 0);
        }
        return grid;
    }

    /** What is folded away is rendered when it is first opened. */
    private static Region details(Block.Details details, MarkdownContext context) {
        String summary =
                details.summary().stream().map(Span::text).collect(joining()).strip();
        return styled(new Fold(summary, details.open(), () -> new MarkdownView(details.blocks(), context)), "md-p");
    }
}
