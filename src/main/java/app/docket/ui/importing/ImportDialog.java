package app.docket.ui.importing;

import static app.docket.ui.common.Widgets.*;

import app.docket.applying.WriteResult;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Files and options on the left, and on the right what importing them would do, or did. */
public final class ImportDialog {
    private static final int LONGEST_VALUE = 600;
    private static final int LONGEST_REPORT = 3_000;

    private final Ui ui;
    private final ImportViewModel model;

    private ImportDialog(Ui ui, RepoId repo) {
        this.ui = ui;
        this.model = ViewModels.of(ui).importing(repo);
    }

    public static void show(Ui ui, RepoId repo) {
        new ImportDialog(ui, repo).open();
    }

    private void open() {
        Button add = named(
                "import-add",
                button(
                        "Add a file…",
                        Feather.PLUS,
                        () -> ui.files().toOpen("Issues to import").ifPresent(model::add)));
        HBox body = new HBox(options(add), grow(outcome()));
        Sheet sheet = Sheet.wide("Import issues", body);
        shownWhen(
                model.shown().map(ImportViewModel.Shown::isImporting),
                sheet.addButton("Stop", model::stop, Styles.DANGER));
        sheet.addButton("Close", sheet::close);
        Button proceed = sheet.addPrimary("", model::proceed);
        proceed.textProperty().bind(model.shown().map(shown -> shown.plan() == null ? "Preview…" : "Import…"));
        proceed.disableProperty().bind(model.action.busy().or(Bindings.isEmpty(model.files)));
        model.files.subscribe(() -> (model.files.isEmpty() ? add : proceed).requestFocus());
        sheet.setOnDragOver(drag -> {
            if (drag.getDragboard().hasFiles() && !model.action.busy().get()) {
                drag.acceptTransferModes(TransferMode.COPY);
            }
        });
        sheet.setOnDragDropped(drag -> {
            drag.getDragboard().getFiles().forEach(file -> model.add(file.toPath()));
            drag.setDropCompleted(true);
        });
        sheet.whenClosed(model::close);
        sheet.focusOn(add);
        ui.modals().show(sheet);
    }

    private Node options(Button add) {
        VBox files = column(4, add);
        model.files.subscribe(() -> {
            files.getChildren().retainAll(add);
            files.getChildren()
                    .addAll(
                            0,
                            model.files.stream()
                                    .map(file -> chosen(file, () -> model.files.remove(file)))
                                    .toList());
        });
        Button choose = button(
                "Choose a template…",
                () -> ui.files().toOpen("A template for the issues' text").ifPresent(model.template::set));
        VBox template = column(0);
        model.template.subscribe(file ->
                template.getChildren().setAll(file == null ? choose : chosen(file, () -> model.template.set(null))));
        TextField mapping = named("import-mapping", new TextField());
        mapping.setPromptText("Summary=title, Tags=labels");
        mapping.textProperty().bindBidirectional(model.mapping);
        VBox form = styled(
                column(
                        14,
                        field("Files", files, "YAML or CSV, such as an export of docket issues."),
                        column(
                                8,
                                option("import-update", "Update existing issues", model.updateExisting),
                                option("import-labels", "Create missing labels", model.createLabels)),
                        field("Field names", mapping, "Optional: the file's name, then Docket's."),
                        field("Text", template, "Optional: its {{ gaps }} are filled from each entry's data.")),
                "sheet-body");
        form.disableProperty().bind(model.action.busy());
        ScrollPane side = scroll("Files and options", form);
        side.setFocusTraversable(false);
        side.getStyleClass().add("side-pane");
        return side;
    }

    private static Node chosen(Path file, Runnable remove) {
        Label name = label(String.valueOf(file.getFileName()));
        name.setTooltip(tooltip(file.toString()));
        return row(4, name, spacer(), iconButton("Remove " + file.getFileName(), Feather.X, remove));
    }

    private static CheckBox option(String id, String text, BooleanProperty value) {
        CheckBox box = named(id, checkBox(text, false));
        box.selectedProperty().bindBidirectional(value);
        return box;
    }

    private Node outcome() {
        Label summary = named("import-summary", wrapped("", "caption"));
        Notice remarks = new Notice(Notice.Tone.WARNING, "");
        ListView<WriteResult> rows = named("import-rows", grow(new ListView<>()));
        rows.setAccessibleText("Changes");
        rows.setCellFactory(_ -> new Row());
        Node empty = grow(emptyState(
                Feather.UPLOAD,
                "Nothing is previewed yet",
                "Add files, or drop them here. Docket checks them whole, and shows each change before it makes any."));
        Runnable update = () -> {
            ImportViewModel.Shown shown = model.shown().get();
            summary.setText(shown.isImporting() ? model.progress() : shown.summary());
        };
        model.shown().subscribe(shown -> {
            update.run();
            remarks.setMessage(shown.remarks());
            rows.getItems().setAll(shown.rows());
            Widgets.show(rows, !shown.rows().isEmpty());
            Widgets.show(summary, !shown.summary().isEmpty());
            Widgets.show(empty, shown.summary().isEmpty());
        });
        whileShowing(summary, () -> every(1, update));
        ScrollPane errors = scroll("Problems", Notice.errorsOf(model.action));
        VBox pane = styled(
                column(10, summary, remarks, shownWhen(model.action.error().isNotEmpty(), errors), rows, empty),
                "sheet-body");
        pane.setMinWidth(0);
        return pane;
    }

    private static final class Row extends ListCell<WriteResult> {
        Row() {
            // Lets the list decide the width, so that texts wrap.
            setPrefWidth(0);
            setStyle("-fx-cell-size: -1;");
            setPadding(new Insets(6, 10, 6, 10));
        }

        @Override
        protected void updateItem(@Nullable WriteResult result, boolean isEmpty) {
            super.updateItem(result, isEmpty);
            setGraphic(result == null || isEmpty ? null : line(result));
            setAccessibleText(
                    result == null
                            ? null
                            : String.join(
                                    ", ",
                                    issue(result),
                                    Texts.lower(result.status().name()),
                                    result.change(),
                                    result.value(),
                                    result.report()));
        }

        private Node line(WriteResult result) {
            VBox text = column(
                    2,
                    RichText.of(Texts.shorten(
                            Texts.visible(result.value().isEmpty() ? "(none)" : result.value()), LONGEST_VALUE)));
            if (!result.report().isEmpty()) {
                text.getChildren()
                        .add(RichText.of(Texts.shorten(Texts.visible(result.report()), LONGEST_REPORT), "hint"));
            }
            HBox line = row(
                    8,
                    wide(6.5, badge(result.status())),
                    wide(3.8, label(issue(result), "muted")),
                    wide(7.5, label(result.change().replace('_', ' '))),
                    grow(text));
            line.setAlignment(Pos.TOP_LEFT);
            return line;
        }

        @Override
        protected double computePrefHeight(double width) {
            Node line = getGraphic();
            ListView<WriteResult> list = getListView();
            return line == null || list == null ? 32 : line.prefHeight(Math.max(200, list.getWidth() - 40)) + 12;
        }

        private static String issue(WriteResult result) {
            return result.number() == 0 ? "new" : "#" + result.number();
        }

        private static Label wide(double ems, Label label) {
            label.setStyle("-fx-min-width: " + ems + "em;");
            return label;
        }

        private static Label badge(WriteResult.Status status) {
            return switch (status) {
                case PLANNED -> Badges.of("Planned", Feather.CLOCK, "info");
                case DONE -> Badges.of("Done", Feather.CHECK, "success");
                case SKIPPED -> Badges.of("Skipped", Feather.SKIP_FORWARD, "plain");
                case FAILED -> Badges.of("Failed", Feather.ALERT_CIRCLE, "danger");
            };
        }
    }
}
