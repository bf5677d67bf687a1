package app.docket.ui.picker;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.picker.PickerViewModel.Row;
import app.docket.ui.picker.PickerViewModel.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.control.TextFormatter;
import javafx.scene.control.skin.VirtualFlow;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;

/** A search field over a list. The keyboard stays in the field, and steers the list from there. */
final class PickerDialog {
    private static final int ROWS_SHOWN = 9;
    private static final int FEWEST_ROWS = 3;

    private final PickerViewModel model;
    private final TextField search = named("picker-search", styled(new TextField(), "keeps-prompt"));
    private final ListView<Row> list = named("picker-list", styled(new ListView<Row>(), "picker-list"));
    private final FlowPane ticked = named("picker-ticked", new FlowPane(6, 6));
    private final Sheet sheet;
    private final Button confirm;

    static Sheet of(PickerViewModel model, Consumer<Optional<Prompt>> proceed) {
        return new PickerDialog(model, proceed).sheet;
    }

    private PickerDialog(PickerViewModel model, Consumer<Optional<Prompt>> proceed) {
        this.model = model;
        search.setPromptText("Search");
        search.setAccessibleText("Search for a " + model.picker.noun());
        search.setTextFormatter(new TextFormatter<String>(this::typed));
        search.addEventFilter(KeyEvent.KEY_PRESSED, this::steer);
        setUpList();
        model.ticked().subscribe(this::showTicked);
        sheet = styled(
                Sheet.form(
                        model.picker.title(),
                        column(8, search, list, ticked, Notice.errorsOf(model.action), wrapped(model.hint(), "hint"))),
                "picker");
        sheet.addCancel();
        confirm = sheet.addPrimary(
                "OK",
                () -> model.confirm(next -> {
                    sheet.close();
                    proceed.accept(next);
                }));
        sheet.focusOn(search);
    }

    private void setUpList() {
        list.setFocusTraversable(false);
        list.setAccessibleText(model.picker.title());
        list.setPlaceholder(label(model.picker.options().isEmpty() ? "Type a name." : "Nothing matches.", "muted"));
        list.fixedCellSizeProperty().bind(search.fontProperty().map(font -> Math.ceil(font.getSize() * 2.1)));
        // As tall for every search, so that the dialog keeps still.
        int options = model.picker.options().size();
        int rows = options == ROWS_SHOWN + 1 ? options : Math.clamp(options, FEWEST_ROWS, ROWS_SHOWN);
        list.prefHeightProperty()
                .bind(list.fixedCellSizeProperty().multiply(rows).add(2));
        list.setCellFactory(_ -> {
            OptionCell cell = new OptionCell(model);
            cell.addEventFilter(MouseEvent.MOUSE_PRESSED, MouseEvent::consume);
            cell.addEventFilter(MouseEvent.MOUSE_RELEASED, MouseEvent::consume);
            cell.setOnMouseClicked(mouse -> {
                if (!cell.isEmpty() && mouse.getButton() == MouseButton.PRIMARY && mouse.getClickCount() == 1) {
                    clicked(cell.getIndex());
                }
            });
            return cell;
        });
        list.focusedProperty().subscribe((_, focused) -> {
            if (focused) {
                search.requestFocus();
                search.end();
            }
        });
        model.rows().subscribe(found -> list.getItems().setAll(found));
        model.highlight.subscribe(row -> showHighlight(row.intValue()));
    }

    /** The model may take what precedes a comma out of the field. */
    private TextFormatter.Change typed(TextFormatter.Change change) {
        if (change.isContentChange()) {
            String rest = model.type(change.getControlNewText());
            if (!rest.equals(change.getControlNewText())) {
                change.setRange(0, change.getControlText().length());
                change.setText(rest);
                change.selectRange(rest.length(), rest.length());
            }
        }
        return change;
    }

    private void steer(KeyEvent key) {
        boolean listHasTheKeys = search.getText().isEmpty() && model.takesSeveral();
        switch (key.getCode()) {
            case DOWN, KP_DOWN -> model.move(1);
            case UP, KP_UP -> model.move(-1);
            case PAGE_DOWN -> model.move(ROWS_SHOWN - 1);
            case PAGE_UP -> model.move(1 - ROWS_SHOWN);
            // A field with a formatter would keep it for itself.
            case ESCAPE -> sheet.close();
            case SPACE -> model.highlighted().filter(_ -> listHasTheKeys).ifPresent(model::toggle);
            case BACK_SPACE -> {
                if (listHasTheKeys) {
                    model.untickLast();
                }
                return;
            }
            default -> {
                return;
            }
        }
        key.consume();
    }

    private void clicked(int row) {
        if (model.takesSeveral()) {
            model.toggle(list.getItems().get(row));
            search.selectAll();
        } else {
            model.highlight.set(row);
            confirm.fire();
        }
    }

    private void showHighlight(int row) {
        if (row == PickerViewModel.NO_ROW) {
            list.getSelectionModel().clearSelection();
            return;
        }
        list.getSelectionModel().select(row);
        if (row > 0 && list.lookup(".virtual-flow") instanceof VirtualFlow<?> flow) {
            flow.scrollTo(row);
        } else {
            list.scrollTo(Math.max(0, row - ROWS_SHOWN / 2));
        }
    }

    private void showTicked(List<Row> rows) {
        ticked.getChildren()
                .setAll(rows.stream()
                        .map(row -> new RemovableChip(
                                row.option().name() + (row.source() == Source.NEW ? " (new)" : ""),
                                () -> model.toggle(row)))
                        .toList());
        if (rows.isEmpty()) {
            ticked.getChildren().add(label("Nothing is ticked.", "hint", "nothing-ticked"));
        }
        show(ticked, model.takesSeveral());
    }
}
