package app.docket.ui.picker;

import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.styled;

import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.Icon;
import app.docket.ui.picker.PickerViewModel.Row;
import app.docket.ui.picker.PickerViewModel.Source;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.layout.HBox;
import javafx.scene.paint.Color;
import javafx.scene.shape.Circle;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One row of a picker. It keeps its nodes, since every keystroke refills the list. */
final class OptionCell extends ListCell<Row> {
    private final PickerViewModel model;
    private final Icon box = styled(new Icon(Feather.SQUARE), "option-box");
    private final Circle dot = styled(new Circle(), "option-dot");
    private final EmojiLine name = new EmojiLine("", "option-name");
    private final Label detail = grow(label("", "hint"));
    private final Label remark = fixed("", "hint");
    private final Label key = fixed("", "key-cap");
    private final HBox line = row(8, box, dot, name, detail, remark, key);

    OptionCell(PickerViewModel model) {
        this.model = model;
        // The row takes the list's width, and the detail gives way before the name.
        setPrefWidth(0);
        detail.setPrefWidth(0);
        detail.setMinWidth(0);
        detail.setMaxWidth(Double.MAX_VALUE);
        dot.radiusProperty().bind(fontProperty().map(font -> font.getSize() * 0.36));
        show(box, model.takesSeveral());
        model.ticked().subscribe(this::showTick);
    }

    @Override
    protected void updateItem(@Nullable Row row, boolean empty) {
        super.updateItem(row, empty);
        setGraphic(row == null || empty ? null : line);
        if (row == null || empty) {
            return;
        }
        Option option = row.option();
        name.setText(Emoji.expandShortcodes(Texts.oneLine(row.caption(model.picker.noun()))));
        detail.setText(Emoji.spelledOut(Texts.oneLine(option.detail())));
        remark.setText(Emoji.spelledOut(option.remark()));
        key.setText(option.key());
        show(key, !option.key().isEmpty());
        show(dot, !option.color().isEmpty());
        if (dot.isVisible()) {
            dot.setFill(Color.web(option.color()));
        }
        showTick();
    }

    private void showTick() {
        Row row = getItem();
        if (row != null) {
            boolean ticked = model.isTicked(row);
            Feather icon = ticked ? Feather.CHECK_SQUARE : row.source() == Source.NEW ? Feather.PLUS : Feather.SQUARE;
            box.setText(Character.toString(icon.getCode()));
            setAccessibleText(row.caption(model.picker.noun()) + (ticked ? ", ticked" : ""));
        }
    }
}
