package app.docket.ui;

import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.ui.common.FilePicker;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.stage.Stage;

/** Starts JavaFX, or says what this machine lacks for it. */
public final class DesktopApp {
    private DesktopApp() {}

    /** Blocks until the user quits. Throws {@link Failure} when no window can be opened. */
    public static void run(Launch launch, Map<String, String> environment) {
        boolean linux =
                System.getProperty("os.name", "").startsWith("Linux") && System.getProperty("glass.platform") == null;
        if (linux && environment.getOrDefault("DISPLAY", "").isBlank()) {
            throw noDisplay("DISPLAY is not set");
        }
        CompletableFuture<Boolean> closed = new CompletableFuture<>();
        // JavaFX warns about being on the class path, where it works.
        java.util.logging.Logger toolkitLog = java.util.logging.Logger.getLogger("javafx");
        toolkitLog.setLevel(java.util.logging.Level.SEVERE);
        try {
            Platform.startup(() -> {
                try {
                    Stage stage = new Stage();
                    stage.setOnHidden(_ -> closed.complete(true));
                    Shell shell = new Shell(stage, launch, Browser::open, FilePicker.over(stage));
                    // A hook also covers a logout or a kill from a terminal.
                    Runtime.getRuntime().addShutdownHook(new Thread(shell::shutDown));
                    Thread.setDefaultUncaughtExceptionHandler(
                            (_, error) -> Platform.runLater(() -> shell.report(error)));
                } catch (RuntimeException | LinkageError e) {
                    closed.completeExceptionally(e);
                }
            });
            closed.join();
        } catch (RuntimeException | LinkageError e) {
            throw explain(e);
        } finally {
            Reference.reachabilityFence(toolkitLog);
        }
    }

    static Failure explain(Throwable thrown) {
        Throwable root = thrown;
        StringBuilder said = new StringBuilder(root.toString());
        while (root.getCause() != null) {
            root = root.getCause();
            said.append(' ').append(root);
        }
        String text = Texts.lower(said.toString());
        if (text.contains("unable to open display")) {
            return noDisplay("the one in DISPLAY does not answer");
        } else if (text.contains("gtk") || root instanceof UnsatisfiedLinkError || text.contains("no toolkit found")) {
            return new Failure(
                    Failure.Kind.REFUSED,
                    "The window needs GTK 3, which did not load. On Debian or Ubuntu, run: sudo apt install libgtk-3-0 libxtst6");
        }
        return Failure.of(root);
    }

    private static Failure noDisplay(String why) {
        return new Failure(
                Failure.Kind.REFUSED,
                "The window needs a display, and " + why
                        + ". Start Docket from a desktop session with X11 or XWayland.");
    }
}
