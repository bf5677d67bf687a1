package app.docket.ui.common;

import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ProgressIndicator;
import javafx.util.Duration;

/** Appears only once a wait is noticeable. Quick work then has no flicker, and no frames to compete with. */
final class Spinner extends ProgressIndicator {
    private final PauseTransition delay = new PauseTransition(Duration.millis(500));

    Spinner(ObservableValue<Boolean> busy) {
        getStyleClass().add("spinner");
        delay.setOnFinished(_ -> setVisible(true));
        busy.subscribe(isBusy -> {
            setVisible(false);
            if (isBusy) {
                delay.playFromStart();
            } else {
                delay.stop();
            }
        });
    }
}
