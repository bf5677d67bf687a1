package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static java.util.Objects.requireNonNull;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The sortable table of issues. */
final class IssueTable extends TableView<IssueRow> {
    private static final double SCROLL_BAR = 14;
    private static final String UNTITLED = "untitled";
    private static final Map<IssueColumn, Ikon> ICONS = Map.of(
            IssueColumn.PULL, Feather.GIT_PULL_REQUEST,
            IssueColumn.ASSIGNEE, Feather.USER,
            IssueColumn.COMMENTS, Feather.MESSAGE_SQUARE,
            IssueColumn.THUMBS, Feather.THUMBS_UP);

    private final DashboardViewModel model;
    private final Map<IssueColumn, TableColumn<IssueRow, IssueRow>> byKind = new EnumMap<>(IssueColumn.class);
    /** The order chosen in the menu, which counts while no column is sorted. */
    private @Nullable Comparator<IssueRow> chosenOrder;

    private boolean sawFirstClick;

    IssueTable(Ui ui, DashboardViewModel model, Consumer<IssueRow> open) {
        this.model = model;
        setId("issues");
        setAccessibleText("Issues");
        getStyleClass().addAll(Styles.DENSE, Tweaks.EDGE_TO_EDGE, "issue-table");
        setFixedCellSize(36);
        getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);

        FactCells cells = new FactCells(
                ui::openLink,
                ViewModels.of(ui).clock(),
                open,
                model.usedColumns().map(used -> !used.contains(IssueColumn.PLANNING)));
        List.of(IssueColumn.values()).forEach(kind -> byKind.put(kind, column(kind, cells)));
        getColumns().setAll(byKind.values());
        requireNonNull(byKind.get(IssueColumn.PLANNING)).textProperty().bind(model.planningTitle());
        widthProperty().subscribe(this::fitColumns);
        model.usedColumns().subscribe(_ -> fitColumns());

        setSortPolicy(_ -> {
            chosenOrder = getComparator() == null ? chosenOrder : null;
            model.sortBy(getComparator() == null ? chosenOrder : getComparator());
            return true;
        });
        model.visible().subscribe(this::showRows);
        // A double click on a dialog's button closes it, and its second click lands on the row beneath.
        addEventHandler(MouseEvent.MOUSE_EXITED, _ -> sawFirstClick = false);
        setRowFactory(_ -> {
            TableRow<IssueRow> row = new TableRow<>();
            row.setOnMouseClicked(mouse -> {
                if (mouse.getClickCount() == 2
                        && sawFirstClick
                        && !row.isEmpty()
                        && ui.modals().isEmpty()) {
                    open.accept(row.getItem());
                }
                sawFirstClick = mouse.getClickCount() == 1;
            });
            return row;
        });
        // JavaFX would step down from the first row, which has the focus without showing it.
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.DOWN && getSelectionModel().isEmpty()) {
                key.consume();
                getSelectionModel().selectFirst();
                scrollTo(0);
            }
        });
        setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER && getSelectionModel().getSelectedItem() != null) {
                open.accept(getSelectionModel().getSelectedItem());
            }
        });
    }

    private static TableColumn<IssueRow, IssueRow> column(IssueColumn kind, FactCells cells) {
        TableColumn<IssueRow, IssueRow> column = new TableColumn<>(kind.title);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setCellFactory(_ -> cells.of(kind));
        column.setComparator(kind.order());
        column.setReorderable(false);
        column.setVisible(false);
        if (kind.putsMostFirst()) {
            column.getStyleClass().add("most-first");
        }
        Ikon icon = ICONS.get(kind);
        if (icon != null) {
            column.setGraphic(new Icon(icon));
            column.getGraphic().setPickOnBounds(true);
            Tooltip.install(column.getGraphic(), tooltip(kind.title));
            column.getStyleClass().add("icon-column");
        } else if (kind == IssueColumn.STATUS) {
            column.getStyleClass().add("first-column");
        }
        return column;
    }

    private void fitColumns() {
        if (getWidth() == 0) {
            return;
        }
        Map<IssueColumn, Double> widths =
                IssueColumn.fit(getWidth() - SCROLL_BAR, model.usedColumns().get());
        byKind.forEach((kind, column) -> {
            double width = widths.getOrDefault(kind, 0.0);
            column.setPrefWidth(width);
            column.setVisible(width > 0);
            if (kind == IssueColumn.STATUS && width > IssueColumn.STATUS_ICON) {
                column.getStyleClass().remove(UNTITLED);
            } else if (kind == IssueColumn.STATUS && !column.getStyleClass().contains(UNTITLED)) {
                column.getStyleClass().add(UNTITLED);
            }
        });
    }

    /** The orders that no column has, and every column's for the keyboard, which cannot reach the headers. */
    MenuButton sortMenu() {
        MenuButton menu = named("sort", new MenuButton("Sort"));
        menu.setMinWidth(USE_PREF_SIZE);
        menu.getItems()
                .addAll(
                        Menus.item("The queue's order", () -> sortBy(null)),
                        Menus.item(
                                "Confidence, highest first",
                                () -> sortBy(Comparator.comparing(IssueRow::confidence)
                                        .reversed()
                                        .thenComparingDouble(IssueRow::hours))),
                        Menus.item(
                                "Estimate, smallest first", () -> sortBy(Comparator.comparingDouble(IssueRow::hours))),
                        Menus.item(
                                "Labels",
                                () -> sortBy(IssueColumn.byText(
                                        row -> String.join(",", row.issue().labelNames())))),
                        new SeparatorMenuItem());
        byKind.forEach((kind, column) -> menu.getItems()
                .add(Menus.item(kind == IssueColumn.PLANNING ? "Milestone or type" : kind.title, () -> {
                    boolean flip =
                            getSortOrder().contains(column) && column.getSortType() == TableColumn.SortType.ASCENDING;
                    column.setSortType(flip ? TableColumn.SortType.DESCENDING : TableColumn.SortType.ASCENDING);
                    getSortOrder().setAll(List.of(column));
                })));
        return menu;
    }

    /** Null gives the queue's own order. */
    void sortBy(@Nullable Comparator<IssueRow> order) {
        getSortOrder().clear();
        chosenOrder = order;
        model.sortBy(order);
    }

    private void showRows(List<IssueRow> rows) {
        Set<IssueKey> selected = getSelectionModel().getSelectedItems().stream()
                .map(row -> row.key)
                .collect(Collectors.toSet());
        getSelectionModel().clearSelection();
        getItems().setAll(rows);
        IntStream.range(0, rows.size())
                .filter(index -> selected.contains(rows.get(index).key))
                .forEach(getSelectionModel()::select);
    }
}
