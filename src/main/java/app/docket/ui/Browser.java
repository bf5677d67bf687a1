package app.docket.ui;

import javafx.application.Application;
import javafx.stage.Stage;

/** Opens a web address in the user's browser. */
final class Browser extends Application {
    private Browser() {}

    /** JavaFX offers this only through an application object. */
    static void open(String url) {
        Thread.ofVirtual().start(() -> new Browser().getHostServices().showDocument(url));
    }

    @Override
    public void start(Stage stage) {
        throw new UnsupportedOperationException("Never launched");
    }
}
