package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.Texts;
import app.docket.ui.common.FilePicker;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/** Starts JavaFX, or says what this machine lacks for it. */
public final class DesktopApp extends Application {
    /** JavaFX makes the application object itself, and can hand it nothing. */
    private static final AtomicReference<@Nullable Launch> LAUNCH = new AtomicReference<>();

    /** Blocks until the user quits. Throws {@link Failure} when no window can be opened. */
    public static void run(Launch launch, Map<String, String> environment) {
        boolean linux =
                System.getProperty("os.name", "").startsWith("Linux") && System.getProperty("glass.platform") == null;
        if (linux && environment.getOrDefault("DISPLAY", "").isBlank()) {
            throw noDisplay("DISPLAY is not set");
        }
        LAUNCH.set(launch.withHeadStart());
        // The theme's flat backgrounds are drawn faster than they are cached, and the cache takes 8 MB.
        System.getProperties().putIfAbsent("prism.disableRegionCaching", "true");
        // JavaFX warns about being on the class path, where it works.
        java.util.logging.Logger toolkitLog = java.util.logging.Logger.getLogger("javafx");
        toolkitLog.setLevel(java.util.logging.Level.SEVERE);
        try {
            launch(DesktopApp.class);
        } catch (RuntimeException | LinkageError e) {
            throw explain(e);
        } finally {
            Reference.reachabilityFence(toolkitLog);
        }
    }

    @Override
    public void start(Stage stage) {
        Shell shell = new Shell(
                stage,
                requireNonNull(LAUNCH.get()),
                url -> Thread.startVirtualThread(() -> getHostServices().showDocument(url)),
                FilePicker.over(stage));
        // A hook also covers a logout, or a kill from a terminal.
        Runtime.getRuntime().addShutdownHook(new Thread(shell::shutDown));
        Thread.setDefaultUncaughtExceptionHandler((_, error) -> Platform.runLater(() -> shell.report(error)));
    }

    private static Failure explain(Throwable thrown) {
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
        return Diagnostics.failure(root);
    }

    private static Failure noDisplay(String why) {
        return new Failure(
                Failure.Kind.REFUSED,
                "The window needs a display, and " + why
                        + ". Start Docket from a desktop session with X11 or XWayland.");
    }
}
