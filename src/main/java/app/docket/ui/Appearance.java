package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.ui.common.Icon;
import app.docket.ui.common.Settings;
import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.ColorScheme;
import javafx.application.Platform;
import javafx.scene.image.Image;
import javafx.scene.text.Font;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;

/** Fonts, the stylesheet, and light or dark. */
final class Appearance {
    private final Settings settings;
    private final CompletableFuture<Image> icon;
    private final Runnable stopFollowing;

    /** Must come before the first control, which would otherwise load JavaFX's own theme for nothing. */
    Appearance(Settings settings) {
        this.settings = settings;
        icon = CompletableFuture.supplyAsync(
                Appearance::loadFontsAndIcon, Thread.ofPlatform().daemon()::start);
        stopFollowing = settings.property()
                .subscribe(_ -> chooseTheme())
                .and(Platform.getPreferences().colorSchemeProperty().subscribe(this::chooseTheme))::unsubscribe;
    }

    private static Image loadFontsAndIcon() {
        Font.getDefault();
        Icon.loadFont();
        Stream.of("Regular", "Bold", "Italic", "BoldItalic")
                .forEach(face -> Font.loadFont(resource("fonts/Inter-" + face + ".otf"), 14));
        return new Image(resource("icon.png"));
    }

    private void chooseTheme() {
        boolean dark = switch (settings.get().theme()) {
            case SYSTEM -> Platform.getPreferences().getColorScheme() == ColorScheme.DARK;
            case LIGHT -> false;
            case DARK -> true;
        };
        String theme = (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
        if (!theme.equals(Application.getUserAgentStylesheet())) {
            Application.setUserAgentStylesheet(theme);
        }
    }

    /** Waits for the fonts, so the first frame has them. */
    void dress(Stage stage) {
        Stream.of("base", "issues", "markdown", "run", "meeting", "digest")
                .forEach(sheet -> stage.getScene().getStylesheets().add(resource("css/" + sheet + ".css")));
        stage.getIcons().add(icon.join());
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, _ -> stopFollowing.run());
    }

    private static String resource(String name) {
        return requireNonNull(Appearance.class.getResource(name), name).toString();
    }
}
