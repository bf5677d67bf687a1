package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.field;
import static app.docket.ui.common.Widgets.halves;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.textArea;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.triage.Publishing;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SavePatch;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import app.docket.ui.markdown.CodeView;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The review before a push: the diff by file, beside the evidence and the pull request's text. */
final class PushDialog {

    private final PushViewModel model;
    private final TextField branch = named("branch", new TextField());
    private final TextField title = named("title", new TextField());
    private final TextArea body = named("description", textArea("Description", "", 9));
    private final CheckBox draft = named("draft", checkBox("Open as a draft", false));

    private final Sheet sheet;

    static void show(Ui ui, IssueKey key, Publishing.Review review) {
        ui.modals().show(new PushDialog(ui, key, ViewModels.of(ui).push(key, review)).sheet);
    }

    private PushDialog(Ui ui, IssueKey key, PushViewModel model) {
        this.model = model;
        ui.keepDraft(model.branch, "branch " + model.run.tag(), model.branch.get());
        ui.keepDraft(model.title, "title " + model.run.tag(), model.title.get());
        ui.keepDraft(model.body, "description " + model.run.tag(), model.body.get());
        branch.textProperty().bindBidirectional(model.branch);
        title.textProperty().bindBidirectional(model.title);
        body.textProperty().bindBidirectional(model.body);
        draft.selectedProperty().bindBidirectional(model.asDraft);
        sheet = named(
                "push-dialog",
                Sheet.wide(
                        "Review the changes for #" + key.number(),
                        halves(changes(), styled(scroll("The pull request", form()), "run-panel"))));
        Button save = SavePatch.button(ui, key);
        Widgets.show(save, model.hasAnyChange());
        sheet.addToHeader(save);
        sheet.focusOn(sheet.addButton("Back", sheet::close));
        Button push = sheet.addPrimary("", () -> model.push(sheet::close));
        push.disableProperty()
                .bind(Bindings.createBooleanBinding(() -> !model.canPush(), model.diff(), model.action.busy()));
        push.textProperty().bind(model.diff().map(_ -> model.pushTitle()));
        sheet.follow(model.action, "Updating the review");
    }

    /** The summary stays in view and on one line, so that a tick never moves the rows. */
    private Region changes() {
        Label summary = named("commit-summary", label("", "caption"));
        Label kept = wrapped("Work that you untick is kept, and offered as a patch.", "hint");
        model.diff().subscribe(_ -> summary.setText(Emoji.spelledOut(model.summary())));
        return column(
                0,
                scroll("The changes", new ChangedFilesView(model)),
                styled(column(2, summary, kept), "change-summary"));
    }

    private Node form() {
        String evidence = model.evidence();
        Notice warnings = named("warnings", new Notice(Notice.Tone.WARNING, ""));
        model.diff().subscribe(_ -> warnings.setMessage(model.warnings()));
        VBox form = styled(
                column(
                        12,
                        Notice.errorsOf(model.action),
                        warnings,
                        column(
                                4,
                                label("Evidence, as the agent reported it", "caption"),
                                evidence.isEmpty() ? label("It reported none.", "muted") : new CodeView(evidence))),
                "run-content");
        if (model.run.pull() == null) {
            form.getChildren()
                    .addAll(
                            field("Title", title, ""),
                            field("Description", body, ""),
                            field("Branch", branch, ""),
                            draft);
        }
        return form;
    }
}
