package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.isInside;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.application.Platform;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.TraversalDirection;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** A dialog: a title, a body and buttons. Enter presses the primary button, and Ctrl+Enter does from a text area. */
public final class Sheet extends VBox {
    private final RichText heading;
    private final HBox header;
    private final HBox footer = styled(row(8, spacer()), "sheet-footer");
    private final List<Runnable> onClose = new ArrayList<>();
    private @Nullable Button primary;
    private @Nullable Node firstFocus;
    private Node scroll = this;

    private Sheet(String title, Node body) {
        heading = RichText.of(title, "sheet-title");
        header = styled(
                row(8, grow(heading), named("close", iconButton("Close", Feather.X, this::close))), "sheet-header");
        header.setMinHeight(USE_PREF_SIZE);
        getStyleClass().add("sheet");
        setAccessibleRole(AccessibleRole.DIALOG);
        setAccessibleText(title);
        getChildren().addAll(header, grow(body));
        setMinSize(0, 0);
        addEventFilter(KeyEvent.KEY_PRESSED, this::route);
    }

    /** A narrow dialog that is as tall as its content, and scrolls when the window is not. */
    public static Sheet form(String title, Node... content) {
        VBox body = styled(column(14, content), "sheet-body");
        ScrollPane scroll = scroll(title, body);
        scroll.setFocusTraversable(false);
        scroll.setMinHeight(0);
        scroll.prefViewportHeightProperty().bind(body.heightProperty().add(2));
        // The height changes in the middle of a layout pass, where a request for another one is dropped.
        body.heightProperty().subscribe(() -> Platform.runLater(scroll::requestLayout));
        Sheet sheet = styled(new Sheet(title, scroll), "form");
        sheet.setMaxHeight(USE_PREF_SIZE);
        sheet.scroll = scroll;

        return sheet;
    }

    /** A dialog that fills the window. */
    public static Sheet wide(String title, Node content) {
        return styled(new Sheet(title, content), "wide");
    }

    /** A wide dialog under an issue's title. */
    public static Sheet ofIssue(String title, Node content) {
        Sheet sheet = wide(title, content);
        TitleCode.show(sheet.heading, title);
        return sheet;
    }

    public void addToHeader(Node node) {
        header.getChildren().add(header.getChildren().size() - 1, node);
    }

    public Button addButton(String text, Runnable action, String... classes) {
        Button button = button(text, action, classes);
        shownFooter().getChildren().add(button);
        return button;
    }

    void addAside(Node node) {
        shownFooter().getChildren().addFirst(node);
    }

    private HBox shownFooter() {
        if (footer.getParent() == null) {
            getChildren().add(footer);
        }
        return footer;
    }

    public Button addCancel() {
        return addButton("Cancel", this::close);
    }

    public Button addPrimary(String text, Runnable action) {
        return addPrimary(text, action, Styles.ACCENT);
    }

    public Button addPrimary(String text, Runnable action, String style) {
        Button button = named("confirm", addButton(text, action, style));
        primary = button;
        return button;
    }

    /** Shows that the action is under way, and cancels it when the dialog closes. */
    public void follow(Action action, String whileBusy) {
        follow(action, label(whileBusy, "muted"));
    }

    void follow(Action action, Node whileBusy) {
        footer.getChildren().addFirst(shownWhen(action.busy(), row(8, new Spinner(action.busy()), whileBusy)));
        whenClosed(action::cancel);
    }

    public void focusOn(Node node) {
        firstFocus = node;
    }

    /** Sets the focus, and measures a form before its first frame so that it does not open small and then grow. */
    void prepare() {
        applyCss();
        if (scroll instanceof ScrollPane pane) {
            pane.getContent().resize(getMaxWidth(), pane.getContent().prefHeight(getMaxWidth()));
        }
        (firstFocus != null ? firstFocus : primary != null ? primary : scroll).requestFocus();
    }

    public void whenClosed(Runnable action) {
        onClose.add(action);
    }

    public void close() {
        List<Runnable> actions = List.copyOf(onClose);
        onClose.clear();
        actions.forEach(Runnable::run);
    }

    private void route(KeyEvent key) {
        Node focused = getScene().getFocusOwner();
        if (key.getCode() == KeyCode.TAB) {
            key.consume();
            traverse(!key.isShiftDown());
        } else if (key.getCode() == KeyCode.ENTER && primary != null) {
            boolean takesEnter = focused instanceof TextArea
                    || focused instanceof Button
                    || focused instanceof Hyperlink
                    || focused instanceof Text
                    || focused instanceof ImageView
                    || focused instanceof ComboBox;
            if (key.isShortcutDown() || !takesEnter) {
                key.consume();
                primary.fire();
            }
        }
    }

    /** Steps past whatever lies under the dialog. */
    private void traverse(boolean forward) {
        for (int steps = 0; steps < 500; steps++) {
            Node from = getScene().getFocusOwner();
            if (from == null
                    || !from.requestFocusTraversal(forward ? TraversalDirection.NEXT : TraversalDirection.PREVIOUS)
                    || isInside(getScene().getFocusOwner(), this)) {
                return;
            }
        }
    }
}
