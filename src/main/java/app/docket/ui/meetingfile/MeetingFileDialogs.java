package app.docket.ui.meetingfile;

import static app.docket.ui.common.Widgets.named;

import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.control.Button;

/** Opens a meeting file. */
public final class MeetingFileDialogs {
    private MeetingFileDialogs() {}

    /** Asks which. */
    public static void open(Ui ui, RepoId repo, Runnable opened) {
        ui.files().toOpen("Open a meeting file").ifPresent(path -> open(ui, repo, path, opened));
    }

    public static void open(Ui ui, RepoId repo, Path path, Runnable opened) {
        OpenMeetingViewModel model = ViewModels.of(ui).openMeeting(repo);
        String warning = model.warning();
        Sheet sheet = named(
                "open-meeting",
                Sheet.form(
                        "Open the meeting",
                        RichText.of(path.toString(), "muted"),
                        new Notice(Notice.Tone.WARNING, warning),
                        Notice.errorsOf(model.action)));
        Runnable open = () -> model.open(path, sheet::close, remarks -> {
            sheet.close();
            opened.run();
            showRemarks(ui, path, remarks);
        });
        Button cancel = sheet.addCancel();
        Button confirm = sheet.addPrimary("", open, warning.isEmpty() ? Styles.ACCENT : Styles.DANGER);
        model.action.error().subscribe(error -> confirm.setText(error.isEmpty() ? "Open" : "Try again"));
        sheet.follow(model.action, "Opening…");
        sheet.focusOn(cancel);
        ui.modals().show(sheet);
        if (warning.isEmpty()) {
            open.run();
        }
    }

    private static void showRemarks(Ui ui, Path path, List<String> remarks) {
        if (!remarks.isEmpty()) {
            Sheet sheet = Sheet.form(
                    path.getFileName() + " is open",
                    new Notice(Notice.Tone.WARNING, Texts.shorten(String.join("\n", remarks), 4_000)));
            sheet.addPrimary("OK", sheet::close);
            ui.modals().show(sheet);
        }
    }
}
