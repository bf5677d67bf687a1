package app.docket.ui.playbook;

import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.textArea;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.Outcome;
import app.docket.playbook.Playbook;
import app.docket.playbook.PlaybookFile;
import app.docket.team.PlaybookText;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;

/** The playbook in use, with the ways to choose a file or draft one. */
public final class PlaybookDialog {
    private PlaybookDialog() {}

    public static void open(Ui ui, RepoId repo) {
        PlaybookViewModel model = ViewModels.of(ui).playbook(repo);
        VBox content = column(14);
        model.shown().subscribe(shown -> content.getChildren().setAll(parts(model, shown)));
        whileShowing(content, () -> ui.live().afterChanges(model::refresh));
        Sheet sheet = named("playbook", Sheet.form("Playbook", column(14, Notice.errorsOf(model.action), content)));
        named(
                "draft-playbook",
                sheet.addButton("Draft from labels…", () -> model.draft().ifPresent(text -> showDraft(ui, text))));
        named(
                "choose-playbook",
                sheet.addButton(
                        "Use a file…", () -> ui.files().toOpen("Use a playbook").ifPresent(model::choose)));
        sheet.addPrimary("Done", sheet::close);
        // It has few controls that the keyboard could scroll it by.
        Node scroll = sheet.lookup(".scroll-pane");
        scroll.setFocusTraversable(true);
        sheet.focusOn(scroll);
        ui.modals().show(sheet);
    }

    private static List<Node> parts(PlaybookViewModel model, PlaybookViewModel.Shown shown) {
        Playbook playbook = shown.setup().playbook();
        VBox origin = column(4, wrapped(shown.origin(), "muted"));
        if (shown.isChosen()) {
            origin.getChildren()
                    .add(row(16, link("Read it again", model::reload), link("Stop using it", model::unchoose)));
        }
        List<Node> parts = new ArrayList<>(List.of(origin));
        if (!shown.problems().isEmpty()) {
            parts.add(new Notice(Notice.Tone.WARNING, String.join("\n\n", shown.problems())));
        }
        if (!playbook.queues().isEmpty()) {
            parts.add(section("Queues", queues(playbook.queues())));
        }
        parts.add(section("Outcomes", outcomes(playbook.outcomes())));
        if (!playbook.clearLabels().isEmpty()) {
            parts.add(
                    section("Removed by every outcome but Defer", wrapped(String.join(", ", playbook.clearLabels()))));
        }
        if (!playbook.guidance().isEmpty()) {
            parts.add(section("Guidance for the agent", wrapped(Texts.shorten(playbook.guidance(), 2_000))));
        }
        return parts;
    }

    private static Node section(String title, Node content) {
        return column(6, label(title, "section"), content);
    }

    private static GridPane queues(List<NamedQueue> queues) {
        GridPane grid = grid();
        queues.forEach(queue ->
                addRow(grid, wrapped(queue.name()), wrapped(Texts.shorten(queue.query(), 500), "mono", "muted")));
        return grid;
    }

    private static GridPane outcomes(List<Outcome> outcomes) {
        GridPane grid = grid();
        for (Outcome outcome : outcomes) {
            Label key = fixed(outcome.key(), "key-cap", "mono");
            VBox what = column(0, wrapped(PlaybookText.effect(outcome), "hint"));
            if (!outcome.when().isEmpty()) {
                what.getChildren().addFirst(wrapped(Texts.shorten(outcome.when(), 300)));
            }
            addRow(grid, column(0, row(8, key, wrapped(outcome.name()))), what);
        }
        return grid;
    }

    private static GridPane grid() {
        GridPane grid = new GridPane(12, 7);
        for (int percent : List.of(34, 66)) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(percent);
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private static void addRow(GridPane grid, Node left, Node right) {
        GridPane.setValignment(left, VPos.TOP);
        grid.addRow(grid.getRowCount(), left, right);
    }

    private static void showDraft(Ui ui, String draft) {
        TextArea text = named("draft", styled(textArea("The drafted playbook", "", 18), "mono"));
        ui.keepDraft(text.textProperty(), "playbook " + draft, draft);
        Sheet sheet = named(
                "playbook-draft",
                Sheet.form(
                        "A playbook to start from",
                        wrapped("Edit it, then commit it as " + PlaybookFile.PATH + ".", "muted"),
                        text));
        sheet.addButton("Copy", () -> {
            Ui.copy(text.getText());
            ui.toasts().show(Notice.Tone.SUCCESS, "Copied the playbook.");
        });
        sheet.addPrimary("Save…", () -> {
            String edited = text.getText();
            ui.save("docket.yml", file -> Files.writeString(file, edited), sheet::close);
        });
        ui.modals().show(sheet);
    }
}
