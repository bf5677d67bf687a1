package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.ui.common.Badges;
import app.docket.ui.common.EmojiLine;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import atlantafx.base.theme.Tweaks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/** The sortable table of issues. */
final class IssueTable extends TableView<IssueRow> {
    private final Ui ui;
    private boolean sawFirstClick;

    IssueTable(Ui ui, DashboardViewModel model, Consumer<IssueRow> open) {
        this.ui = ui;
        setId("issues");
        setAccessibleText("Issues");
        getStyleClass().addAll(Styles.DENSE, Tweaks.EDGE_TO_EDGE, "issue-table");
        setFixedCellSize(36);
        getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);

        TableColumn<IssueRow, IssueRow> status = column("Status", 216, Comparator.comparing(IssueRow::state));
        status.setCellFactory(_ -> new RunCell(this::status));
        status.getStyleClass().add("first-column");
        TableColumn<IssueRow, IssueRow> summary =
                column("Summary", 0, Comparator.comparing(row -> Texts.lower(row.issue.title())));
        summary.setCellFactory(_ -> new SummaryCell(open));
        TableColumn<IssueRow, IssueRow> labels =
                column("Labels", 0, Comparator.comparing(row -> Texts.lower(String.join(",", row.issue.labelNames()))));
        labels.setCellFactory(_ -> new LabelsCell());
        textColumn("Issue", 82, Comparator.comparingInt(row -> row.issue.number()), issue -> "#" + issue.number());
        textColumn("Author", 108, Comparator.comparing(row -> Texts.lower(row.issue.author())), Issue::author);
        textColumn(
                "Age",
                72,
                Comparator.comparing(row -> row.issue, Issue.NEWEST_FIRST),
                issue -> Ages.brief(issue.createdAt(), ui.now()));
        double fixed =
                getColumns().stream().mapToDouble(TableColumn::getPrefWidth).sum();
        widthProperty().subscribe(width -> {
            double free = Math.max(0, width.doubleValue() - fixed - 14);
            labels.setPrefWidth(Math.min(free * 0.38, 420));
            summary.setPrefWidth(free - labels.getPrefWidth());
        });

        setSortPolicy(_ -> {
            model.sortBy(getComparator());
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
        setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER && getSelectionModel().getSelectedItem() != null) {
                open.accept(getSelectionModel().getSelectedItem());
            }
        });
    }

    /** The orders that no column has, and every column's for the keyboard, which cannot reach the headers. */
    MenuButton sortMenu(DashboardViewModel model) {
        MenuButton menu = named("sort", new MenuButton("Sort"));
        BiConsumer<String, Runnable> add = (name, action) -> {
            MenuItem item = new MenuItem(name);
            item.setOnAction(_ -> action.run());
            menu.getItems().add(item);
        };
        Consumer<@Nullable Comparator<IssueRow>> by = order -> {
            getSortOrder().clear();
            model.sortBy(order);
        };
        add.accept("Newest first", () -> by.accept(null));
        add.accept(
                "Confidence, highest first",
                () -> by.accept(
                        Comparator.comparing(IssueRow::confidence).reversed().thenComparingDouble(IssueRow::hours)));
        add.accept("Estimate, smallest first", () -> by.accept(Comparator.comparingDouble(IssueRow::hours)));
        menu.getItems().add(new SeparatorMenuItem());
        getColumns()
                .forEach(column -> add.accept(column.getText(), () -> {
                    boolean flip =
                            getSortOrder().contains(column) && column.getSortType() == TableColumn.SortType.ASCENDING;
                    column.setSortType(flip ? TableColumn.SortType.DESCENDING : TableColumn.SortType.ASCENDING);
                    getSortOrder().setAll(List.of(column));
                }));
        return menu;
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

    private TableColumn<IssueRow, IssueRow> column(String title, double width, Comparator<IssueRow> order) {
        TableColumn<IssueRow, IssueRow> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
        column.setComparator(order);
        column.setReorderable(false);
        column.setPrefWidth(width);
        getColumns().add(column);
        return column;
    }

    private void textColumn(String title, double width, Comparator<IssueRow> order, Function<Issue, String> text) {
        column(title, width, order)
                .setCellFactory(_ -> styled(
                        new TableCell<IssueRow, IssueRow>() {
                            @Override
                            protected void updateItem(@Nullable IssueRow row, boolean empty) {
                                super.updateItem(row, empty);
                                setText(row == null ? null : text.apply(row.issue));
                            }
                        },
                        "muted-cell"));
    }

    private Node status(IssueRow row) {
        Run run = row.run();
        HBox status = row(6, Badges.state(run));
        PullRef pull = run == null ? null : run.pull();
        if (pull != null) {
            Hyperlink link = styled(link("#" + pull.number(), () -> ui.openLink(pull.url())), "pull-link");
            link.setAccessibleText("Pull request " + pull.number());
            link.setFocusTraversable(false);
            status.getChildren().add(link);
        } else if (run != null && run.state() == RunState.PLAN_READY) {
            status.getChildren()
                    .addAll(
                            Badges.confidence(run.confidence()),
                            label(row.hours() == Double.MAX_VALUE ? "" : Texts.number(row.hours()) + " h", "hint"));
        } else if (run != null && run.progress() != null && !run.isReconnecting()) {
            status.getChildren().add(fixed(run.progress() + "%", "muted"));
        }
        return status;
    }

    /** Follows its row's run. Rows that look the same, as all open ones do, share what is drawn. */
    private static final class RunCell extends TableCell<IssueRow, IssueRow> {
        private @Nullable Object shown;

        RunCell(Function<IssueRow, Node> render) {
            itemProperty().flatMap(IssueRow::runProperty).subscribe(run -> {
                if (run != null && !looks(run).equals(shown)) {
                    shown = looks(run);
                    setGraphic(render.apply(getItem()));
                }
                if (getGraphic() != null) {
                    getGraphic().setVisible(run != null);
                }
            });
        }

        private Object looks(Optional<Run> current) {
            return current.<Object>map(run -> Arrays.asList(
                            run.state(),
                            run.isReconnecting(),
                            run.progress(),
                            run.pull(),
                            run.currentPullStatus(),
                            run.confidence(),
                            getItem().hours()))
                    .orElse(RunState.OPEN);
        }
    }

    private static final class SummaryCell extends TableCell<IssueRow, IssueRow> {
        private final EmojiLine title = new EmojiLine("", "summary");

        SummaryCell(Consumer<IssueRow> open) {
            title.setOnMouseClicked(mouse -> {
                if (getItem() != null
                        && mouse.getButton() == MouseButton.PRIMARY
                        && mouse.getClickCount() == 1
                        && !mouse.isShortcutDown()
                        && !mouse.isShiftDown()) {
                    open.accept(getItem());
                }
            });
            setGraphic(row(0, title));
        }

        @Override
        protected void updateItem(@Nullable IssueRow row, boolean empty) {
            super.updateItem(row, empty);
            setAccessibleText(row == null ? null : row.issue.title());
            title.setText(row == null ? "" : Texts.oneLine(row.issue.title()));
        }
    }
}
