package app.docket.ui.common;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;

/** A stack of dialogs over the page. The top one holds the keyboard, and Esc closes it. */
public final class Modals extends StackPane {
    private final Deque<Open> open = new ArrayDeque<>();

    private record Open(
            Sheet sheet, StackPane scrim, @Nullable Node focusedBefore) {}

    public Modals() {
        setPickOnBounds(false);
        Widgets.whileShowing(
                this,
                () -> getScene().focusOwnerProperty().subscribe((_, _) -> Platform.runLater(this::keepFocusInside))
                        ::unsubscribe);
    }

    public boolean isEmpty() {
        return open.isEmpty();
    }

    public void show(Sheet sheet) {
        StackPane scrim = Widgets.styled(new StackPane(sheet), "scrim");
        scrim.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                key.consume();
                sheet.close();
            }
        });
        Open entry = new Open(sheet, scrim, getScene().getFocusOwner());
        open.push(entry);
        sheet.whenClosed(() -> remove(entry));
        getChildren().add(scrim);
        sheet.prepare();
    }

    public void closeAll() {
        List.copyOf(open).forEach(entry -> entry.sheet().close());
    }

    private void remove(Open entry) {
        boolean wasTop = entry.equals(open.peek());
        open.remove(entry);
        getChildren().remove(entry.scrim());
        if (wasTop && entry.focusedBefore() != null) {
            entry.focusedBefore().requestFocus();
        }
        keepFocusInside();
    }

    private void keepFocusInside() {
        Open top = open.peek();
        if (top != null && getScene() != null && !Widgets.isInside(getScene().getFocusOwner(), top.sheet())) {
            top.sheet().requestFocus();
        }
    }
}
