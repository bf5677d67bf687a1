package app.docket.ui.common;

import app.docket.model.Failure;
import app.docket.triage.Triage;
import app.docket.ui.ViewModels;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/**
 * The window's shared parts, which every view is handed. It only carries the services, for {@link ViewModels}.
 *
 * @param drafts unsent text, which outlives the dialog that it was typed in
 * @param revealsSecrets false while a meeting is on the big screen
 */
public record Ui(
        Triage triage,
        Live live,
        Modals modals,
        Toasts toasts,
        Settings settings,
        Consumer<String> browser,
        FilePicker files,
        Map<String, String> drafts,
        BooleanProperty revealsSecrets) {
    /** Opens http(s) links, and nothing else. */
    public void openLink(String url) {
        if (isWebLink(url)) {
            browser.accept(url);
        }
    }

    public static boolean isWebLink(String url) {
        return url.matches("(?i)https?://[^\\s/\\p{Cc}][^\\s\\p{Cc}]*");
    }

    /** Starts the field with what was last typed under this name, and remembers what is typed. */
    public void keepDraft(StringProperty text, String name, String initial) {
        text.set(drafts.getOrDefault(name, initial));
        text.subscribe((_, typed) -> drafts.put(name, typed));
    }

    public interface Saving {
        void to(Path file) throws IOException;
    }

    /** Asks where, writes in the background, and says how it went. */
    public void save(String suggestedName, Saving saving, Runnable saved) {
        files.toSave(suggestedName)
                .ifPresent(file -> new Action()
                        .run(
                                () -> {
                                    try {
                                        saving.to(file);
                                        return file;
                                    } catch (IOException e) {
                                        throw Failure.badInput(file + " could not be written. Choose another place.");
                                    }
                                },
                                _ -> {
                                    toasts.show(Notice.Tone.SUCCESS, "Saved " + file.getFileName() + ".");
                                    saved.run();
                                },
                                failure -> toasts.show(Notice.Tone.DANGER, failure.getMessage())));
    }

    public Instant now() {
        return ViewModels.of(this).clock().instant();
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }
}
