package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.ui.common.Fold;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Slices;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.application.Platform;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The changed files and folders, each with its tick. */
final class ChangedFilesView extends VBox {
    private static final int FILES_OPEN_AT_FIRST = 5;
    private static final int MOST_ROWS = 500;
    private static final int INDENT = 22;

    private final PushViewModel model;
    private final Map<ChangedFileRow, CheckBox> ticks = new HashMap<>();
    private List<ChangedFileRow> rows = List.of();
    private List<ChangedFileRow> ignored = List.of();
    private String focused = "";

    ChangedFilesView(PushViewModel model) {
        super(10);
        this.model = model;
        getStyleClass().add("run-content");
        model.diff().subscribe(this::update);
        // A choice that failed, or changed nothing, must not leave its box as it was clicked.
        model.action
                .busy()
                .subscribe((_, busy) -> Platform.runLater(() -> {
                    if (!busy && !model.action.busy().get()) {
                        ticks.forEach(this::showTick);
                    }
                }));
    }

    /** Rows stay in place, open or closed, unless a tick has changed which there are. */
    private void update(WorkDiff diff) {
        List<ChangedFileRow> next = ChangedFileRow.of(diff);
        List<ChangedFileRow> nextIgnored = ChangedFileRow.ignoredIn(diff);
        if (!getChildren().isEmpty() && next.equals(rows) && nextIgnored.equals(ignored)) {
            return;
        }
        rows = next;
        ignored = nextIgnored;
        ticks.clear();
        getChildren()
                .setAll(
                        rows.isEmpty()
                                ? emptyState(
                                        Feather.FILE,
                                        "The agent changed nothing",
                                        "Go back, read its last message, and send a follow-up.")
                                : list(rows));
        if (!ignored.isEmpty()) {
            getChildren()
                    .add(named("ignored", new Fold("Ignored by git: " + ignored.size(), false, () -> list(ignored))));
        }
    }

    private Node list(List<ChangedFileRow> all) {
        List<ChangedFileRow> shown = ChangedFileRow.shallowest(all, MOST_ROWS);
        List<ChangedFileRow> open = all.stream()
                .filter(row -> row.file() != null && row.reason().isEmpty())
                .limit(FILES_OPEN_AT_FIRST)
                .toList();
        VBox list = column(10);
        Slices.fill(list, shown, _ -> 300, row -> line(row, open.contains(row)));
        return column(
                10,
                list,
                new Notice(
                        Notice.Tone.WARNING,
                        shown.size() == all.size()
                                ? ""
                                : "There are too many files to list them all. Save the patch to read them."));
    }

    private Node line(ChangedFileRow row, boolean open) {
        CheckBox tick = named("tick-" + row.path(), styled(new CheckBox(), "change-tick"));
        tick.setAccessibleText("Commit " + Texts.visible(row.path()));
        tick.setMinWidth(USE_PREF_SIZE);
        tick.setOnAction(_ -> {
            focused = row.path();
            model.choose(row, tick.isSelected());
        });
        ticks.put(row, tick);
        showTick(row, tick);
        if (row.path().equals(focused)) {
            Platform.runLater(tick::requestFocus);
        }
        VBox content = grow(column(2, heading(row, open)));
        content.setMinWidth(0);

        if (!row.reason().isEmpty()) {
            content.getChildren().add(wrapped(Texts.visible(row.reason()), "hint"));
        }
        HBox line = row(6, tick, content);
        line.setAlignment(Pos.TOP_LEFT);
        line.setPadding(new Insets(0, 0, 0, INDENT * Math.min(row.depth(), 4)));
        return line;
    }

    private static Node heading(ChangedFileRow row, boolean open) {
        WorkDiff.FileChange file = row.file();
        String name = Texts.visible(row.name());
        if (file != null) {
            return new Fold(
                    name + "   " + file.change() + ", +" + file.added() + " −" + file.removed(),
                    open,
                    () -> new DiffView(file.hunks()));
        }
        Label heading = wrapped(name);
        heading.setGraphic(new Icon(row.path().endsWith("/") ? Feather.FOLDER : Feather.FILE));
        return heading;
    }

    private void showTick(ChangedFileRow row, CheckBox box) {
        PushViewModel.Tick tick = model.tick(row);
        box.setSelected(tick == PushViewModel.Tick.ALL);
        box.setIndeterminate(tick == PushViewModel.Tick.SOME);
    }
}
