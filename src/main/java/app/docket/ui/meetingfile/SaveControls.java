package app.docket.ui.meetingfile;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import app.docket.ui.meetingfile.SaveMeetingViewModel.Standing;
import app.docket.ui.meetingfile.SaveMeetingViewModel.State;
import atlantafx.base.theme.Styles;
import javafx.event.EventHandler;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The button that saves a meeting and then says how its file stands, with Ctrl+S, and the banner for a failure. */
public final class SaveControls {
    private static final KeyCombination SAVE = KeyCombination.valueOf("Shortcut+S");
    private static final KeyCombination SAVE_AS = KeyCombination.valueOf("Shortcut+Shift+S");

    public final Button button;
    public final Notice banner;
    private final Ui ui;
    private final SaveMeetingViewModel model;
    private @Nullable Standing shown;

    public SaveControls(Ui ui, RepoId repo) {
        this.ui = ui;
        model = ViewModels.of(ui).saveMeeting(repo);
        button = named("save-meeting", button("", this::saveAs, Styles.FLAT, "save-button"));
        banner = named(
                "save-problem",
                styled(
                        new Notice(
                                Notice.Tone.DANGER,
                                "",
                                button("Try again", model::retry, Styles.SMALL),
                                button("Save as…", this::saveAs, Styles.SMALL)),
                        "banner"));
        whileShowing(button, () -> ui.live().afterChanges(this::refresh));
        whileShowing(button, () -> listen(button.getScene()));
    }

    private void saveAs() {
        model.saveAs(ui.files()::toSave);
    }

    private Runnable listen(Scene scene) {
        EventHandler<KeyEvent> handler = key -> {
            if (ui.modals().isEmpty() && SAVE.match(key)) {
                model.save(ui.files()::toSave);
            } else if (ui.modals().isEmpty() && SAVE_AS.match(key)) {
                saveAs();
            }
        };
        scene.addEventFilter(KeyEvent.KEY_PRESSED, handler);
        return () -> scene.removeEventFilter(KeyEvent.KEY_PRESSED, handler);
    }

    private void refresh() {
        Standing now = model.standing();
        if (now.equals(shown)) {
            return;
        }
        shown = now;
        // The words stay while a change is on its way, so that the bar does not jump at each key.
        button.setText(
                switch (now.state()) {
                    case NO_FILE -> "Save…";
                    case SAVING, SAVED -> "Autosaving";
                    case FAILED -> "Not saved";
                });
        button.setGraphic(new Icon(
                switch (now.state()) {
                    case NO_FILE -> Feather.SAVE;
                    case SAVING -> Feather.REFRESH_CW;
                    case SAVED -> Feather.CHECK;
                    case FAILED -> Feather.ALERT_CIRCLE;
                }));
        button.pseudoClassStateChanged(Styles.STATE_DANGER, now.state() == State.FAILED);
        button.setTooltip(tooltip(
                now.explanation() + (now.state() == State.NO_FILE ? " (Ctrl+S)" : " Click to save elsewhere.")));
        button.setAccessibleHelp(now.explanation());
        banner.setMessage(now.problem());
    }
}
