package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.model.WorkDiff;
import app.docket.triage.Publishing;
import app.docket.ui.common.Action;
import app.docket.ui.common.Fold;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SavePatch;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Slices;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import app.docket.ui.markdown.CodeView;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The review before a push: the diff by file, beside the evidence and the pull request's text. */
final class PushDialog {
    private static final int FILES_OPEN_AT_FIRST = 5;
    private static final int MOST_FILES = 500;

    private final Ui ui;
    private final IssueKey key;
    private final Run run;
    private final WorkDiff diff;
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
        this.diff = review.diff();
        ui.keepDraft(
                branch.textProperty(), "branch " + run.tag(), review.draft().branch());
        ui.keepDraft(title.textProperty(), "title " + run.tag(), review.draft().title());
        ui.keepDraft(
                body.textProperty(), "description " + run.tag(), review.draft().body());
        sheet = named(
                "push-dialog",
                Sheet.wide(
                        "Review the changes for #" + key.number(),
                        halves(
                                scroll("The changes", files()),
                                styled(scroll("The pull request", form()), "run-panel"))));
        Button save = SavePatch.button(ui, key);
        Widgets.show(save, !diff.isEmpty());
        sheet.addToHeader(save);
        sheet.focusOn(sheet.addButton("Back", sheet::close));
        PullRef pull = run.pull();
        sheet.addPrimary(
                        pull == null
                                ? "Push and open pull request"
                                : diff.isEmpty()
                                        ? "Leave #" + pull.number() + " as it is"
                                        : "Push to #" + pull.number(),
                        this::confirm)
                .setDisable(diff.isEmpty() && pull == null);
    }

    private Node files() {
        VBox list = styled(column(10, label(diff.size(), "caption")), "run-content");
        if (diff.isEmpty()) {
            list.getChildren()
                    .setAll(emptyState(
                            Feather.FILE,
                            "The agent changed nothing",
                            "Go back, read its last message, and send a follow-up."));
        }
        List<WorkDiff.FileChange> shown =
                diff.files().subList(0, Math.min(MOST_FILES, diff.files().size()));
        VBox folds = column(10);
        Slices.fill(
                folds,
                shown,
                _ -> 300,
                file -> new Fold(
                        Texts.visible(file.path()) + "   " + file.change() + ", +" + file.added() + " −"
                                + file.removed(),
                        shown.indexOf(file) < FILES_OPEN_AT_FIRST,
                        () -> new DiffView(file.hunks())));
        list.getChildren()
                .addAll(
                        folds,
                        new Notice(
                                Notice.Tone.WARNING,
                                shown.size() == diff.files().size()
                                        ? ""
                                        : "Only the first " + MOST_FILES
                                                + " files are listed. Save the patch to read all of them."));
        return list;
    }

    private Node form() {
        String evidence = run.plan() == null ? "" : run.plan().evidence();
        VBox form = styled(
                column(
                        12,
                        Notice.errorsOf(action),
                        named(
                                "warnings",
                                new Notice(
                                        Notice.Tone.WARNING, Texts.shorten(String.join("\n", diff.warnings()), 2000))),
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
        action.attempt(() -> {
            PullDraft typed = new PullDraft(branch.getText(), title.getText(), body.getText(), draft.isSelected())
                    .checked(repository.defaultBranch());
            if (diff.isEmpty()) {
                action.run(() -> ui.triage().publishing().publish(key, diff.id(), typed, null), _ -> sheet.close());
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
                    .show(
                            ui,
                            token -> ui.triage().publishing().publish(key, diff.id(), typed, token),
                            _ -> sheet.close());
        });
    }
}
