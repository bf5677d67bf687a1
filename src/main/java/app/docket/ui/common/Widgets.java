package app.docket.ui.common;

import static java.util.Objects.requireNonNull;

import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Bounds;
import javafx.geometry.Pos;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.TraversalDirection;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.Ikon;

/** Short ways to make the controls that screens are built from. */
public final class Widgets {
    private Widgets() {}

    public static <T extends Node> T styled(T node, String... classes) {
        node.getStyleClass().addAll(classes);
        return node;
    }

    public static <T extends Node> T named(String id, T node) {
        node.setId(id);
        return node;
    }

    public static Label label(String text, String... classes) {
        return styled(new Label(Emoji.spelledOut(text)), classes);
    }

    /** A label that is never cut short. */
    public static Label fixed(String text, String... classes) {
        Label label = label(text, classes);
        label.setMinWidth(Region.USE_PREF_SIZE);
        return label;
    }

    public static Label wrapped(String text, String... classes) {
        Label label = label(text, classes);
        label.setWrapText(true);
        label.setMinHeight(Region.USE_PREF_SIZE);
        return label;
    }

    public static Button button(String text, Runnable action, String... classes) {
        Button button = styled(new Button(text), classes);
        button.setMnemonicParsing(false);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.setOnAction(_ -> action.run());
        return button;
    }

    public static Button button(String text, Ikon icon, Runnable action, String... classes) {
        Button button = button(text, action, classes);
        button.setGraphic(new Icon(icon));
        return button;
    }

    public static Button iconButton(String name, Ikon icon, Runnable action) {
        Button button = button("", icon, action, Styles.FLAT, Styles.BUTTON_ICON, "quiet");
        button.setAccessibleText(name);
        button.setTooltip(tooltip(name));
        return button;
    }

    public static Hyperlink link(String text, Runnable action) {
        Hyperlink link = new Hyperlink(Emoji.spelledOut(text));
        link.setMinWidth(Region.USE_PREF_SIZE);
        link.setOnAction(_ -> {
            link.setVisited(false);
            action.run();
        });
        return link;
    }

    public static CheckBox checkBox(String text, boolean selected) {
        CheckBox box = new CheckBox(Emoji.spelledOut(text));
        box.setMnemonicParsing(false);
        box.setWrapText(true);
        box.setMinHeight(Region.USE_PREF_SIZE);
        box.setSelected(selected);
        return box;
    }

    public static Tooltip tooltip(String text) {
        Tooltip tooltip = new Tooltip(Emoji.spelledOut(text));
        tooltip.setShowDelay(javafx.util.Duration.millis(300));
        tooltip.setWrapText(true);
        tooltip.setMaxWidth(420);
        return tooltip;
    }

    /** A text area that Tab leaves, so that the keyboard is never trapped. */
    public static TextArea textArea(String name, String prompt, int rows) {
        TextArea area = new TextArea();
        area.setAccessibleText(name);
        area.setPromptText(prompt);
        area.setWrapText(true);
        area.setPrefRowCount(rows);
        area.setPrefColumnCount(10);
        area.setMinHeight(Region.USE_PREF_SIZE);
        area.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.TAB) {
                key.consume();
                area.requestFocusTraversal(key.isShiftDown() ? TraversalDirection.PREVIOUS : TraversalDirection.NEXT);
            }
        });
        return area;
    }

    /** A control under its caption, with an optional hint below. */
    public static VBox field(String caption, Node control, String hint) {
        Label label = label(caption, "caption");
        label.setLabelFor(control);
        VBox field = column(4, label, control);
        if (!hint.isEmpty()) {
            field.getChildren().add(wrapped(hint, "hint"));
        }
        return field;
    }

    public static HBox row(double spacing, Node... children) {
        HBox row = new HBox(spacing, children);
        row.setAlignment(Pos.CENTER_LEFT);
        return row;
    }

    public static VBox column(double spacing, Node... children) {
        return new VBox(spacing, children);
    }

    public static Region spacer() {
        return grow(new Region());
    }

    public static <T extends Node> T grow(T node) {
        HBox.setHgrow(node, Priority.ALWAYS);
        VBox.setVgrow(node, Priority.ALWAYS);
        return node;
    }

    /** Two panes side by side, each half of the width whatever it holds. */
    public static GridPane halves(Region left, Region right) {
        GridPane grid = new GridPane();
        for (Region pane : List.of(left, right)) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(50);
            pane.setMinSize(0, 0);
            grid.add(pane, grid.getColumnConstraints().size(), 0);
            grid.getColumnConstraints().add(column);
        }
        grid.getRowConstraints().add(new RowConstraints(0, 0, Double.MAX_VALUE, Priority.ALWAYS, VPos.TOP, true));
        return grow(grid);
    }

    public static ScrollPane scroll(String name, Node content) {
        ScrollPane pane = new ScrollPane(content);
        pane.setFitToWidth(true);
        pane.setHbarPolicy(ScrollPane.ScrollBarPolicy.NEVER);
        pane.setFocusTraversable(true);
        pane.setAccessibleText(name);
        // A control that the keyboard reaches must come into view.
        whileShowing(
                pane,
                () -> pane.getScene().focusOwnerProperty().subscribe((_, focused) -> {
                    if (focused != null && focused.isFocusVisible() && isInside(focused, content)) {
                        reveal(pane, focused);
                    }
                })::unsubscribe);
        return grow(pane);
    }

    public static void reveal(ScrollPane pane, Node node) {
        Bounds box = pane.getContent().sceneToLocal(node.localToScene(node.getLayoutBounds()));
        double view = pane.getViewportBounds().getHeight();
        double range = pane.getContent().getLayoutBounds().getHeight() - view;
        double top = pane.getVvalue() * range;
        if (range > 0 && (box.getMinY() < top || box.getMaxY() > top + view)) {
            pane.setVvalue(Math.clamp((box.getMinY() - view / 3) / range, 0, 1));
        }
    }

    public static boolean isInside(@Nullable Node node, Node ancestor) {
        for (Node step = node; step != null; step = step.getParent()) {
            if (step.equals(ancestor)) {
                return true;
            }
        }
        return false;
    }

    /** A hidden node also gives up its room. */
    public static void show(Node node, boolean shown) {
        node.setVisible(shown);
        node.setManaged(shown);
    }

    public static <T extends Node> T shownWhen(ObservableValue<Boolean> condition, T node) {
        node.visibleProperty().bind(condition);
        node.managedProperty().bind(condition);
        return node;
    }

    /** Starts something when the node enters a scene, and runs what that returned when it leaves. */
    public static void whileShowing(Node node, Supplier<Runnable> start) {
        AtomicReference<Runnable> stop = new AtomicReference<>(() -> {});
        node.sceneProperty().subscribe(scene -> {
            requireNonNull(stop.getAndSet(() -> {})).run();
            if (scene != null) {
                stop.set(start.get());
            }
        });
    }

    /** Runs the update now and then at each interval, until the returned action is run. */
    public static Runnable every(int seconds, Runnable update) {
        update.run();
        Thread timer = Thread.ofVirtual().name("docket-clock").start(() -> {
            // A Timeline would keep the render loop awake between updates.
            try {
                while (true) {
                    Thread.sleep(Duration.ofSeconds(seconds));
                    Platform.runLater(update);
                }
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        });
        return timer::interrupt;
    }

    public static VBox emptyState(Ikon icon, String title, String text, Node... actions) {
        HBox buttons = row(8, actions);
        buttons.setAlignment(Pos.CENTER);
        return styled(
                column(
                        12,
                        styled(new Icon(icon), "empty-icon"),
                        label(title, "empty-title"),
                        wrapped(text, "empty-text"),
                        buttons),
                "empty-state");
    }
}
