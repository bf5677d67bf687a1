package app.docket.ui.meeting;

import app.docket.ui.common.Ui;
import javafx.event.EventHandler;
import javafx.scene.Scene;
import javafx.scene.input.KeyEvent;

/** The window while a room is looking at it: text that grows with the window and with Ctrl +/−, and no token reveal. */
final class BigScreen {
    private static final int STEP = 10;

    private BigScreen() {}

    /** Returns what puts the window back. A page full of fields stays closer to the usual size than a page for reading. */
    static Runnable enter(Ui ui, Scene scene, boolean forReading) {
        Runnable resize = () -> {
            double natural = Math.clamp(
                    Math.min(scene.getWidth() / 80, scene.getHeight() / 44) * (forReading ? 1 : 0.8), 14, 40);
            scene.getRoot()
                    .setStyle("-fx-font-size: "
                            + Math.round(natural * ui.settings().get().textSize() / 100) + "px");
        };
        EventHandler<KeyEvent> zoom = key -> {
            int size = ui.settings().get().textSize();
            int wanted = switch (key.getCode()) {
                case PLUS, EQUALS, ADD -> size + STEP;
                case MINUS, SUBTRACT -> size - STEP;
                case DIGIT0, NUMPAD0 -> 100;
                default -> size;
            };
            if (key.isShortcutDown()) {
                ui.settings().change(preferences -> preferences.withTextSize(wanted));
            }
        };
        var subscriptions = ui.settings()
                .property()
                .subscribe(_ -> resize.run())
                .and(scene.widthProperty().subscribe(resize))
                .and(scene.heightProperty().subscribe(resize));
        scene.addEventFilter(KeyEvent.KEY_PRESSED, zoom);
        ui.revealsSecrets().set(false);
        return () -> {
            subscriptions.unsubscribe();
            scene.removeEventFilter(KeyEvent.KEY_PRESSED, zoom);
            scene.getRoot().setStyle("");
            ui.revealsSecrets().set(true);
        };
    }
}
