package app.docket.ui.common;

import app.docket.triage.Triage;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;

/**
 * What every view works with.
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

    public Instant now() {
        return triage.scheduler().instant();
    }

    public static void copy(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }
}
