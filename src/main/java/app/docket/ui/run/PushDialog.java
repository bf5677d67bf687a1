package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Secret;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Publishing;
import app.docket.ui.common.Action;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SavePatch;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.TokenPrompt;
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
    private final Ui ui;
    private final IssueKey key;
    private final Run run;
    private final PushViewModel model;
    private final TextField branch = named("branch", new TextField());
    private final TextField title = named("title", new TextField());
    private final TextArea body = named("description", textArea("Description", "", 9));
    private final CheckBox draft = named("draft", checkBox("Open as a draft", false));
    private final Action action = new Action();
    private final Sheet sheet;

    static void show(Ui ui, IssueKey key, Action loading) {
        loading.run(
                () -> ui.triage().publishing().review(key),
                review -> ui.modals().show(new PushDialog(ui, key, review).sheet));
    }

    private PushDialog(Ui ui, IssueKey key, Publishing.Review review) {
        this.ui = ui;
        this.key = key;
        this.run = ui.triage().runs().get(key);
        this.model = new PushViewModel(ui.triage().publishing(), key, review.diff(), action);
        ui.keepDraft(
                branch.textProperty(), "branch " + run.tag(), review.draft().branch());
        ui.keepDraft(title.textProperty(), "title " + run.tag(), review.draft().title());
        ui.keepDraft(
                body.textProperty(), "description " + run.tag(), review.draft().body());
        sheet = named(
                "push-dialog",
                Sheet.wide(
                        "Review the changes for #" + key.number(),
                        halves(changes(), styled(scroll("The pull request", form()), "run-panel"))));
        Button save = SavePatch.button(ui, key);
        Widgets.show(save, model.hasAnyChange());
        sheet.addToHeader(save);
        sheet.focusOn(sheet.addButton("Back", sheet::close));
        PullRef pull = run.pull();
        Button push = sheet.addPrimary("Push and open pull request", this::confirm);
        push.disableProperty()
                .bind(action.busy()
                        .or(Bindings.createBooleanBinding(
                                () -> pull == null && model.diff().get().isEmpty(), model.diff())));
        if (pull != null) {
            push.textProperty()
                    .bind(model.diff()
                            .map(diff -> diff.isEmpty()
                                    ? "Leave #" + pull.number() + " as it is"
                                    : "Push to #" + pull.number()));
        }
        sheet.follow(action, "Updating the review");
    }

    /** The summary stays in view and on one line, so that a tick never moves the rows. */
    private Region changes() {
        Label summary = named("commit-summary", label("", "caption"));
        Label kept = wrapped("Work that you untick is kept, and offered as a patch.", "hint");
        model.diff().subscribe(_ -> summary.setText(Emoji.spelledOut(model.summary())));
        return column(
                0, scroll("The changes", new ChangeList(model)), styled(column(2, summary, kept), "change-summary"));
    }

    private Node form() {
        String evidence = run.plan() == null ? "" : Secret.redact(run.plan().evidence());
        Notice warnings = named("warnings", new Notice(Notice.Tone.WARNING, ""));
        model.diff()
                .subscribe(diff ->
                        warnings.setMessage(Texts.visible(Texts.shorten(String.join("\n", diff.warnings()), 2000))));
        VBox form = styled(
                column(
                        12,
                        Notice.errorsOf(action),
                        warnings,
                        column(
                                4,
                                label("Evidence, as the agent reported it", "caption"),
                                evidence.isEmpty() ? label("It reported none.", "muted") : new CodeView(evidence))),
                "run-content");
        if (run.pull() == null) {
            form.getChildren()
                    .addAll(
                            field("Title", title, ""),
                            field("Description", body, ""),
                            field("Branch", branch, ""),
                            draft);
        }
        return form;
    }

    private void confirm() {
        Repository repository = ui.triage().workspace().repo(key.repo()).repository();
        WorkDiff diff = model.diff().get();
        action.attempt(() -> {
            PullDraft typed = new PullDraft(branch.getText(), title.getText(), body.getText(), draft.isSelected())
                    .withoutSecrets(null)
                    .checked(repository.defaultBranch());
            if (diff.isEmpty()) {
                action.run(() -> model.publish(diff.id(), typed, null), _ -> done());
                return;
            }
            String target = run.pull() == null
                    ? typed.branch() + ", and open a pull request against " + repository.defaultBranch()
                    : String.valueOf(run.branch());
            new TokenPrompt(
                            repository.ref(),
                            "Push to " + repository.ref().fullName(),
                            "Docket will commit " + diff.size() + ", push to " + target + ".",
                            "Push",
                            false)
                    .show(ui, token -> model.publish(diff.id(), typed, token), _ -> done());
        });
    }

    private void done() {
        sheet.close();
        if (model.leavesWorkBehind()) {
            ui.toasts().show(Notice.Tone.INFO, "The work that was left out is kept. Quitting offers it as a patch.");
        }
    }
}
