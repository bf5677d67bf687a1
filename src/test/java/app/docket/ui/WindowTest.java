package app.docket.ui;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import app.docket.model.ConnectedRepo;
import app.docket.model.RunState;
import app.docket.testing.Slow;
import app.docket.testing.World;
import app.docket.triage.Triage;
import app.docket.ui.common.Icon;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Widgets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.text.Text;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.robot.BaseRobot;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window, headless, over a {@link World}. */
@Slow
public abstract class WindowTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    protected final World world = new World();
    protected final FxRobot robot = new FxRobot();
    protected final List<String> browsed = new CopyOnWriteArrayList<>();
    protected Stage stage;
    protected Shell shell;

    @BeforeEach
    void openWindow() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
        WaitForAsyncUtils.clearExceptions();
        open(() -> world.triage);
    }

    protected void open(Supplier<Triage> triage) {
        robot.interact(() -> {
            Platform.setImplicitExit(false);
            stage = new Stage();
            shell = new Shell(
                    stage,
                    new Launch(triage, world.wiring::demo, world.wiring.preferences(), false, ""),
                    browsed::add,
                    name -> Optional.of(world.home.resolve(name)));
            stage.setX(0);
            stage.setY(0);
        });
        resize(1024, 700);
        robot.targetWindow(stage);
    }

    /** A window takes its new place and size only at the next pulse. */
    protected void resize(int width, int height) {
        robot.interact(() -> {
            stage.setWidth(width);
            stage.setHeight(height);
        });
        await(
                "a window of " + width + " by " + height,
                () -> stage.getScene().getWidth() == width && stage.getScene().getHeight() == height);
    }

    @AfterEach
    void closeWindow() throws Throwable {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        robot.interact(stage::hide);
        shell.shutDown();
        world.close();
        WaitForAsyncUtils.checkException();
    }

    public static <T> T fx(Callable<T> call) {
        return WaitForAsyncUtils.waitForAsyncFx(PATIENCE.toMillis(), call);
    }

    /** Waits in real time for the window, which has threads of its own. The limit only ends a hang. */
    protected void await(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!fx(condition)) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("Never saw " + what + " in:\n"
                        + fx(() -> textOf(stage.getScene().getRoot())));
            }
            WaitForAsyncUtils.sleep(15, TimeUnit.MILLISECONDS);
        }
    }

    /** The visible text, with a line for each label or paragraph. */
    public static String textOf(Node node) {
        if (!node.isVisible() || node instanceof Icon) {
            return "";
        } else if (node instanceof RichText text) {
            return text.plainText() + "\n";
        } else if (node instanceof Label label) {
            return requireNonNullElse(label.getText(), "") + "\n";
        } else if (node instanceof Text text) {
            return text.getText() + "\n";
        }
        return node instanceof Parent parent
                ? parent.getChildrenUnmodifiable().stream()
                        .map(WindowTest::textOf)
                        .collect(joining())
                : "";
    }

    protected void see(String text) {
        await('"' + text + '"', () -> textOf(stage.getScene().getRoot()).contains(text));
    }

    protected void seeNo(String text) {
        await(
                "the end of \"" + text + '"',
                () -> !textOf(stage.getScene().getRoot()).contains(text));
    }

    /** The topmost visible node that has this selector, or this text. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    protected <T extends Node> T find(String query) {
        AtomicReference<Node> found = new AtomicReference<>();
        await(query, () -> {
            found.set(laidOut(query));
            return found.get() != null;
        });
        return (T) found.get();
    }

    /** Looks again after the layout, which can replace a table's cells. */
    private Node laidOut(String query) {
        if (topmost(query) == null) {
            return null;
        }
        stage.getScene().getRoot().applyCss();
        stage.getScene().getRoot().layout();
        return topmost(query);
    }

    private Node topmost(String query) {
        Predicate<Node> matches = node -> query.matches("#[a-z].*")
                ? query.substring(1).equals(node.getId())
                : query.startsWith(".")
                        ? node.getStyleClass().contains(query.substring(1))
                        : query.equals(
                                node instanceof Labeled labeled
                                        ? labeled.getText()
                                        : node instanceof Text text ? text.getText() : "");
        return visible(stage.getScene().getRoot(), matches)
                .reduce((_, last) -> last)
                .orElse(null);
    }

    private static Stream<Node> visible(Node node, Predicate<Node> matches) {
        if (!node.isVisible()) {
            return Stream.of();
        }
        return matches.test(node)
                ? Stream.of(node)
                : node instanceof Parent parent
                        ? parent.getChildrenUnmodifiable().stream().flatMap(child -> visible(child, matches))
                        : Stream.of();
    }

    protected void click(String query) {
        click(query, 1, node -> robot.point(node).query());
    }

    protected void doubleClick(String query) {
        click(query, 2, node -> robot.point(node).query());
    }

    /**
     * Aims and clicks in one turn of the FX thread. No news can then move the node or put a toast over it, and no double
     * click can time out.
     */
    protected void click(String query, int times, Function<Node, Point2D> onScreen) {
        await(query + " enabled, with no dialog over it", () -> {
            Node target = laidOut(query);
            if (target == null || target.isDisabled() || isUnderADialog(target)) {
                return false;
            }
            stage.getScene().getRoot().lookupAll(".toast").forEach(toast -> toast.setVisible(false));
            for (Node step = target; step != null; step = step.getParent()) {
                if (step instanceof ScrollPane pane) {
                    Widgets.reveal(pane, target);
                    stage.getScene().getRoot().layout();
                }
            }
            BaseRobot mouse = robot.robotContext().getBaseRobot();
            mouse.moveMouse(onScreen.apply(target));
            for (int click = 0; click < times; click++) {
                mouse.pressMouse(MouseButton.PRIMARY);
                mouse.releaseMouse(MouseButton.PRIMARY);
            }
            return true;
        });
        WaitForAsyncUtils.waitForFxEvents();
    }

    private boolean isUnderADialog(Node node) {
        Node scrim = topmost(".scrim");
        return scrim != null && !Widgets.isInside(node, scrim);
    }

    /** Puts text into a field as a paste would. */
    protected void fill(String query, String text) {
        TextInputControl field = find(query);
        robot.interact(() -> field.replaceText(0, field.getLength(), text));
    }

    protected void giveToken() {
        fill("#secret", World.TOKEN);
        robot.type(KeyCode.ENTER);
    }

    /** A prompt's work shows in the window before the prompt closes, and until then the prompt has the keyboard. */
    protected void awaitNoPrompt() {
        await("the end of the prompt", () -> topmost("#secret") == null);
    }

    protected void openDashboard(ConnectedRepo repo) {
        click(repo.ref().fullName());
        find("#issues");
    }

    /** Moves the clock until the issue's run is in this state. */
    protected void until(int number, RunState state) {
        await("a run for #" + number, () -> world.runs.find(world.key(number)).isPresent());
        world.until(() -> world.run(number).state() == state);
    }
}
