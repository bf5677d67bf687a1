package app.docket.ui.common;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.regex.Pattern;
import javafx.geometry.Point2D;
import javafx.scene.AccessibleAttribute;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.scene.shape.Path;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.jspecify.annotations.Nullable;

/** Wrapping text that shows emoji, and can be selected with the mouse and copied. */
public final class RichText extends TextFlow {
    private static final KeyCombination COPY = KeyCombination.valueOf("Shortcut+C");
    private static final KeyCombination SELECT_ALL = KeyCombination.valueOf("Shortcut+A");

    private @Nullable Path highlight;
    private int anchor;
    private int caret;

    public RichText() {
        getStyleClass().add("rich-text");
        setAccessibleRole(AccessibleRole.TEXT);
        setOnMousePressed(this::pressed);
        setOnMouseDragged(mouse -> select(anchor, indexAt(mouse)));
        setOnKeyPressed(key -> {
            if (COPY.match(key)) {
                copy();
            } else if (SELECT_ALL.match(key)) {
                select(0, indexed().length());
            }
        });
        setOnContextMenuRequested(event -> {
            MenuItem copy = new MenuItem("Copy");
            copy.setOnAction(_ -> copy());
            new ContextMenu(copy).show(getScene().getWindow(), event.getScreenX(), event.getScreenY());
        });
    }

    public static RichText of(String text, String... classes) {
        RichText rich = Widgets.styled(new RichText(), classes);
        rich.setPlain(text);
        return rich;
    }

    public void setPlain(String text) {
        select(0, 0);
        getChildren().setAll(Emoji.nodes(text));
    }

    public String plainText() {
        return slice(0, Integer.MAX_VALUE);
    }

    @Override
    public @Nullable Object queryAccessibleAttribute(AccessibleAttribute attribute, Object... parameters) {
        return attribute == AccessibleAttribute.TEXT
                ? plainText()
                : super.queryAccessibleAttribute(attribute, parameters);
    }

    private void copy() {
        Ui.copy(anchor == caret ? plainText() : slice(Math.min(anchor, caret), Math.max(anchor, caret)));
    }

    private void pressed(MouseEvent mouse) {
        if (mouse.getButton() != MouseButton.PRIMARY) {
            return;
        }
        // A scroll pane around the text would take the focus, and with it the copy shortcut.
        mouse.consume();
        requestFocus();
        int index = indexAt(mouse);
        if (mouse.getClickCount() == 2) {
            Pattern.compile("(?U)\\w+")
                    .matcher(indexed())
                    .results()
                    .filter(word -> word.start() <= index && index <= word.end())
                    .findFirst()
                    .ifPresent(word -> select(word.start(), word.end()));
        } else if (mouse.getClickCount() > 2) {
            select(0, indexed().length());
        } else {
            select(mouse.isShiftDown() ? anchor : index, index);
        }
    }

    private int indexAt(MouseEvent mouse) {
        return getHitInfo(new Point2D(mouse.getX(), mouse.getY())).getInsertionIndex();
    }

    private void select(int from, int to) {
        anchor = from;
        caret = to;
        if (highlight == null) {
            if (from == to) {
                return;
            }
            highlight = Widgets.styled(new Path(), "selection");
            highlight.setManaged(false);
            focusedProperty().subscribe((_, _) -> select(caret, caret));
            widthProperty().subscribe((_, _) -> select(caret, caret));
        }
        getChildren().remove(highlight);
        if (from != to) {
            highlight.getElements().setAll(getRangeShape(Math.min(from, to), Math.max(from, to), true));
            getChildren().addFirst(highlight);
        }
    }

    /** The text as the layout counts it: one character for each picture. */
    private String indexed() {
        return getManagedChildren().stream()
                .map(node -> node instanceof Text text ? text.getText() : "\ufffc")
                .collect(joining());
    }

    private String slice(int from, int to) {
        StringBuilder result = new StringBuilder();
        int start = 0;
        for (Node node : this.<Node>getManagedChildren()) {
            int length = node instanceof Text text ? text.getText().length() : 1;
            if (start < to && start + length > from) {
                result.append(
                        node instanceof Text text
                                ? text.getText().substring(Math.max(0, from - start), Math.min(length, to - start))
                                : requireNonNullElse(node.getAccessibleText(), ""));
            }
            start += length;
        }
        return result.toString();
    }
}
