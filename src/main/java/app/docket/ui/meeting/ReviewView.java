package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.meetingfile.SaveControls;
import app.docket.ui.picker.PromptDialog;
import app.docket.ui.review.ReviewCard;
import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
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
    private static final KeyCombination ADD_CHANGE = KeyCombination.valueOf("Shortcut+N");
    private static final KeyCombination COPY_MINUTES = KeyCombination.valueOf("Shortcut+Shift+C");

    private final Ui ui;
    private final ReviewViewModel model;
    private final Map<IssueKey, ReviewCard> cards = new HashMap<>();
    private final VBox list = styled(column(10), "review-list");
    private final Node scroll = scroll("The decisions", list);
    private final Node empty = grow(emptyState(
            Feather.CHECK_SQUARE,
            "Nothing is decided yet",
            "Go back to the meeting, and press a key to decide an issue."));
    private final Button add;
    private final Label summary = named("review-summary", label("", "muted"));
    private final Button apply = named("apply", button("Apply", Feather.CHECK, this::apply, Styles.ACCENT));
    private final Button stop;
    private final Button back;
    private final Button end;
    private final Notice interruption =
            named("interruption", new Notice(Notice.Tone.DANGER, "", CopyDiagnostics.asLink()));

    public ReviewView(Ui ui, RepoId repo, Runnable toMeeting, Runnable ended) {
        this.ui = ui;
        model = ViewModels.of(ui).review(repo);
        add = named("add-to-issue", button("Add a change…", Feather.PLUS, () -> addChange(repo)));
        add.setTooltip(tooltip("Ctrl+N"));
        back = named("back", button("Meeting", Feather.CHEVRON_LEFT, toMeeting, Styles.FLAT, "quiet"));
        stop = named("stop-apply", button("Stop", Feather.SQUARE, model::stopApplying));
        end = named("end-meeting", button("End meeting", () -> end(ended)));
        SaveControls saving = new SaveControls(ui, repo);
        apply.setTooltip(tooltip("Ctrl+Enter"));
        getChildren()
                .addAll(
                        styled(
                                row(
                                        12,
                                        back,
                                        fixed("Review", "page-title"),
                                        summary,
                                        spacer(),
                                        saving.button,
                                        add,
                                        stop,
                                        apply),
                                "page-header"),
                        styled(Notice.errorsOf(model.action), "banner"),
                        saving.banner,
                        styled(interruption, "banner"),
                        empty,
                        scroll,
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
                                                        () -> save(model.markdown()))),
                                        named(
                                                "save-csv",
                                                button("Save CSV…", Feather.DOWNLOAD, () -> save(model.csv()))),
                                        spacer(),
                                        end),
                                "page-footer"));
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (COPY_MINUTES.match(key)) {
                copyMinutes();
            } else if (ADD_CHANGE.match(key)) {
                add.fire();
            } else if (APPLY.match(key) || key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                (APPLY.match(key) ? apply : back).fire();
            }
        });
        whileShowing(this, () -> ui.live().afterChanges(this::refresh));
        whileShowing(this, () -> BigScreen.enter(ui, getScene(), false));
    }

    private void refresh() {
        model.summary().ifPresent(now -> {
            summary.setText(now.summary());
            apply.setText(now.applyTitle());
            apply.setDisable(!now.canApply());
            interruption.setMessage(model.interruption());
            show(stop, now.applying());
            back.setDisable(now.applying());
            end.setDisable(now.applying());
            add.setDisable(now.applying());
            showCards(now.meeting());
            cards.values().forEach(card -> card.update(now.meeting(), now.applying()));
        });
    }

    /** A card stays when its last change is removed, so that one can be added again. */
    private void showCards(Meeting meeting) {
        for (IssueKey key : model.issues()) {
            if (!cards.containsKey(key)) {
                int place = meeting.agenda().indexOf(key.number());
                long before = cards.keySet().stream()
                        .filter(other -> meeting.agenda().indexOf(other.number()) < place)
                        .count();
                ReviewCard card = new ReviewCard(ui, key);
                cards.put(key, card);
                list.getChildren().add((int) before, card);
            }
        }
        show(empty, cards.isEmpty());
        show(scroll, !cards.isEmpty());
    }

    private void addChange(RepoId repo) {
        ViewModels models = ViewModels.of(ui);
        PromptDialog.show(
                ui,
                models.agenda(repo)
                        .picker(
                                "Add a change to which issue?",
                                issue -> Optional.of(models.changes(repo).menu(issue))));
    }

    private void apply() {
        model.apply(this::requestFocus);
    }

    private void copyMinutes() {
        model.copyMinutes(Ui::copy);
    }

    private void save(ReviewViewModel.MinutesFile minutes) {
        ui.save(minutes.name(), file -> Files.writeString(file, minutes.text().get()), minutes.saved());
    }

    private void end(Runnable ended) {
        Notice unsaved = new Notice(
                Notice.Tone.WARNING,
                "",
                named("end-save", button("Save minutes…", Feather.DOWNLOAD, () -> save(model.markdown()))));
        Sheet sheet = Sheet.form(
                "End the meeting?",
                wrapped("Docket forgets its decisions and notes. Plans, runs and a saved meeting file stay."),
                unsaved,
                new Notice(Notice.Tone.WARNING, model.unappliedWarning()));
        whileShowing(sheet, () -> ui.live().afterChanges(() -> unsaved.setMessage(model.unsavedWarning())));
        sheet.focusOn(sheet.addCancel());
        sheet.addPrimary(
                "End meeting",
                () -> {
                    sheet.close();
                    model.endMeeting();
                    ended.run();
                },
                Styles.DANGER);
        ui.modals().show(sheet);
    }
}
