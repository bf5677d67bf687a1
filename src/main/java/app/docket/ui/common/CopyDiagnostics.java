package app.docket.ui.common;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;

import app.docket.diagnostics.Diagnostics;
import app.docket.triage.Resources;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.Region;
import org.kordamp.ikonli.feather.Feather;

/** The control that puts the version, the system and the log on the clipboard, and then says that it has. */
public final class CopyDiagnostics {
    private static final String TITLE = "Copy diagnostics";
    private static final Duration CONFIRMS_FOR = Duration.ofSeconds(4);

    private CopyDiagnostics() {}

    /** For a place beside a failure's message. */
    public static Hyperlink asLink() {
        return wire(link(TITLE, () -> {}));
    }

    /** At the left of the dialog's buttons, apart from those that close it. */
    public static void addTo(Sheet sheet) {
        sheet.addAside(wire(button(TITLE, () -> {})));
    }

    private static <T extends ButtonBase> T wire(T control) {
        control.setAccessibleHelp("Copies the version, the system and the log, without tokens or the text of issues");
        control.setOnAction(_ -> {
            Ui.copy(Diagnostics.report(Resources.version()));
            if (control instanceof Hyperlink link) {
                link.setVisited(false);
            }
            // The shorter word must not make the text beside it wrap anew.
            control.setPrefWidth(control.getWidth());
            control.setText("Copied");
            control.setGraphic(new Icon(Feather.CHECK));
            CompletableFuture.delayedExecutor(CONFIRMS_FOR.toMillis(), TimeUnit.MILLISECONDS, Platform::runLater)
                    .execute(() -> {
                        control.setText(TITLE);
                        control.setGraphic(null);
                        control.setPrefWidth(Region.USE_COMPUTED_SIZE);
                    });
        });
        return named("copy-diagnostics", control);
    }
}
