package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.triage.Lazy;
import app.docket.ui.common.Settings;
import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.ColorScheme;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.image.Image;
import javafx.scene.text.Font;
import javafx.stage.Stage;

/** Fonts, the stylesheet, and light or dark. */
final class Appearance {
    private static final Lazy<Boolean> FONTS = new Lazy<>(() -> Stream.of("Regular", "Bold", "Italic", "BoldItalic")
            .allMatch(face -> Font.loadFont(resource("fonts/Inter-" + face + ".otf"), 14) != null));

    private Appearance() {}

    /** Returns what stops following the system's colour scheme. */
    static Runnable apply(Stage stage, Scene scene, Settings settings) {
        FONTS.get();
        Stream.of("base", "issues", "markdown", "run", "meeting")
                .forEach(sheet -> scene.getStylesheets().add(resource("css/" + sheet + ".css")));
        stage.getIcons().add(new Image(resource("icon.png")));
        Runnable follow = () -> {
            boolean dark = switch (settings.get().theme()) {
                case SYSTEM -> Platform.getPreferences().getColorScheme() == ColorScheme.DARK;
                case LIGHT -> false;
                case DARK -> true;
            };
            String theme = (dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet();
            if (!theme.equals(Application.getUserAgentStylesheet())) {
                Application.setUserAgentStylesheet(theme);
            }
        };
        settings.property().subscribe(_ -> follow.run());
        return Platform.getPreferences().colorSchemeProperty().subscribe(_ -> follow.run())::unsubscribe;
    }

    private static String resource(String name) {
        return requireNonNull(Appearance.class.getResource(name), name).toString();
    }
}
