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
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.application.Platform;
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
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real window, headless, over a {@link World}. */
@Slow
public abstract class WindowTest {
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
            stage.setWidth(1024);
            stage.setHeight(700);
        });
        robot.targetWindow(stage);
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
        return WaitForAsyncUtils.waitForAsyncFx(30_000, call);
    }

    /** Waits in real time for the window, which has threads of its own. The limit only ends a hang. */
    protected void await(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + Duration.ofSeconds(30).toNanos();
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
        await(query, () -> topmost(query) != null);
        return (T) fx(() -> {
            stage.getScene().getRoot().applyCss();
            stage.getScene().getRoot().layout();
            return topmost(query);
        });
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
        await(
                query + " enabled",
                () -> topmost(query) != null && !topmost(query).isDisabled());
        robot.interact(() -> stage.getScene().getRoot().lookupAll(".toast").forEach(toast -> toast.setVisible(false)));
        for (Node step = find(query); step != null; step = step.getParent()) {
            if (step instanceof ScrollPane pane) {
                Node target = find(query);
                robot.interact(() -> Widgets.reveal(pane, target));
            }
        }
        robot.clickOn(this.<Node>find(query), org.testfx.robot.Motion.DIRECT);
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
