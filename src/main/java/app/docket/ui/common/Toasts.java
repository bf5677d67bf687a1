package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.VBox;

/** Short messages in a corner, which never take the keyboard. */
public final class Toasts extends VBox {
    private static final int MOST = 3;
    private static final Duration SHOWN_FOR = Duration.ofSeconds(7);

    public Toasts() {
        getStyleClass().add("toasts");
        setPickOnBounds(false);
    }

    public void show(Notice.Tone tone, String message) {
        Notice toast = styled(new Notice(tone, message), "toast");
        toast.addEventFilter(MouseEvent.MOUSE_PRESSED, mouse -> {
            mouse.consume();
            getChildren().remove(toast);
        });
        getChildren().add(toast);
        if (getChildren().size() > MOST) {
            getChildren().removeFirst();
        }
        CompletableFuture.delayedExecutor(SHOWN_FOR.toMillis(), TimeUnit.MILLISECONDS, Platform::runLater)
                .execute(() -> getChildren().remove(toast));
    }
}
