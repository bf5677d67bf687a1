package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.triage.Minutes;
import app.docket.ui.common.Action;
import app.docket.ui.common.AtStake;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Exactly what will be written and started, then what came of it, and the minutes. */
public final class ReviewView extends VBox {
    private static final KeyCombination APPLY = KeyCombination.valueOf("Shortcut+Enter");

    private static final KeyCombination COPY_MINUTES = KeyCombination.valueOf("Shortcut+Shift+C");

    private final Ui ui;
    private final RepoId repo;
    private final Map<Integer, ReviewCard> cards = new LinkedHashMap<>();
    private final Label summary = named("review-summary", label("", "muted"));
    private final Button apply = named("apply", button("Apply", Feather.CHECK, this::apply, Styles.ACCENT));
    private final Button stop;
    private final Button back;
    private final Button end;
    private final Notice interruption = named("interruption", new Notice(Notice.Tone.DANGER, ""));
    private final Action action = new Action();

    public ReviewView(Ui ui, RepoId repo, Runnable toMeeting, Runnable ended) {
        this.ui = ui;
        this.repo = repo;
        Meeting meeting = ui.triage().meetings().get(repo);
        VBox list = styled(column(10), "review-list");
        meeting.agenda().stream()
                .filter(number -> meeting.decisions().containsKey(number)
                        || meeting.notes().containsKey(number)
                        || !meeting.writesFor(number).isEmpty()
                        || !meeting.revokedFor(number).isEmpty())
                .forEach(number -> cards.put(number, new ReviewCard(ui, new IssueKey(repo, number))));
        list.getChildren().addAll(cards.values());
        back = named("back", button("Meeting", Feather.CHEVRON_LEFT, toMeeting, Styles.FLAT, "quiet"));
        stop = named(
                "stop-apply",
                button("Stop", Feather.SQUARE, () -> ui.triage().applying().stop(repo)));
        end = named("end-meeting", button("End meeting", () -> end(ended)));
        apply.setTooltip(tooltip("Ctrl+Enter"));
        getChildren()
                .addAll(
                        styled(
                                row(12, back, fixed("Review", "page-title"), summary, spacer(), stop, apply),
                                "page-header"),
                        styled(Notice.errorsOf(action), "banner"),
                        styled(interruption, "banner"),
                        cards.isEmpty()
                                ? grow(emptyState(
                                        Feather.CHECK_SQUARE,
                                        "Nothing is decided yet",
                                        "Go back to the meeting, and press a key to decide an issue."))
                                : scroll("The decisions", list),
                        styled(
                                row(
                                        8,
                                        fixed("Minutes", "caption"),
                                        named("copy-minutes", button("Copy Markdown", Feather.COPY, this::copyMinutes)),
                                        named(
                                                "save-markdown",
                                                button(
                                                        "Save Markdown…",
                                                        Feather.DOWNLOAD,
                                                        () -> save("md", Minutes::markdown))),
                                        named(
                                                "save-csv",
                                                button("Save CSV…", Feather.DOWNLOAD, () -> save("csv", Minutes::csv))),
                                        spacer(),
                                        end),
                                "page-footer"));
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (COPY_MINUTES.match(key)) {
                copyMinutes();
            } else if (APPLY.match(key) || key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                (APPLY.match(key) ? apply : back).fire();
            }
        });
        whileShowing(this, () -> ui.live().afterChanges(this::refresh));
        whileShowing(this, () -> BigScreen.enter(ui, getScene(), false));
    }

    private void refresh() {
        ui.triage().meetings().find(repo).ifPresent(meeting -> {
            boolean applying = ui.triage().applying().isRunning(repo);
            ReviewViewModel model = new ReviewViewModel(meeting, applying);
            summary.setText(model.summary());
            apply.setText(model.applyTitle());
            apply.setDisable(!model.canApply());
            String why = ui.triage().meetings().interruption(repo);
            interruption.setMessage(why.isEmpty() || !model.canApply() ? "" : "Apply stopped. " + why);
            show(stop, applying);
            back.setDisable(applying);
            end.setDisable(applying);
            cards.values().forEach(card -> card.update(meeting, applying));
        });
    }

    private void apply() {
        Repository repository = ui.triage().workspace().repo(repo).repository();
        ReviewViewModel model = new ReviewViewModel(ui.triage().meetings().get(repo), false);
        action.attempt(() -> new TokenPrompt(
                        repository.ref(),
                        "Apply the decisions",
                        model.purpose(repository.ref().fullName()),
                        "Apply",
                        model.onlyReadsGitHub() && !repository.isPrivate())
                .show(ui, token -> ui.triage().applying().start(repo, token), _ -> requestFocus()));
    }

    private void copyMinutes() {
        Minutes minutes = new Minutes(ui.triage(), repo);
        Ui.copy(minutes.markdown());
        minutes.markSaved();
        ui.toasts().show(Notice.Tone.SUCCESS, "The minutes are on the clipboard.");
    }

    private void save(String extension, Function<Minutes, String> format) {
        Minutes minutes = new Minutes(ui.triage(), repo);
        ui.save(
                minutes.fileName(extension),
                file -> Files.writeString(file, format.apply(minutes)),
                minutes::markSaved);
    }

    private void end(Runnable ended) {
        long unapplied = ui.triage().meetings().get(repo).unapplied();
        Notice unsaved = new Notice(
                Notice.Tone.WARNING,
                "",
                named("end-save", button("Save minutes…", Feather.DOWNLOAD, () -> save("md", Minutes::markdown))));
        Sheet sheet = Sheet.form(
                "End the meeting?",
                wrapped("Docket forgets its decisions and notes. Plans and runs stay."),
                unsaved,
                new Notice(Notice.Tone.WARNING, unapplied == 0 ? "" : AtStake.unapplied(unapplied)));
        whileShowing(
                sheet,
                () -> ui.live()
                        .afterChanges(() -> unsaved.setMessage(
                                ui.triage().meetings().hasUnsavedMinutes(repo)
                                        ? "The latest minutes are not saved or copied."
                                        : "")));
        sheet.focusOn(sheet.addCancel());
        sheet.addPrimary(
                "End meeting",
                () -> {
                    sheet.close();
                    ui.triage().meetings().end(repo);
                    ended.run();
                },
                Styles.DANGER);
        ui.modals().show(sheet);
    }
}
