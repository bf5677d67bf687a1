package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.halves;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueDialog;
import app.docket.ui.issues.IssueView;
import app.docket.ui.run.RunPanel;
import app.docket.ui.run.ScopeDialog;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.event.EventHandler;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One issue beside its plan, large enough for a room, with a key for each decision. */
public final class MeetingView extends VBox {
    private final Ui ui;

    private final Runnable leave;
    private final MeetingViewModel model;
    private final MeetingViewModel.Screens screens;
    private final Label position = named("position", fixed("", "caption"));
    private final Label pace = named("pace", label("", "muted"));
    private final Label said = named("said", label("", "muted"));
    private final ProgressBar progress = styled(new ProgressBar(0), Styles.SMALL);
    private final RichText title = named("meeting-title", styled(new RichText(), "meeting-title"));
    private final VBox hints = column(0);
    private final StackPane stage = grow(new StackPane());

    public MeetingView(Ui ui, RepoId repo, Runnable leave, Runnable review) {
        this.ui = ui;

        this.leave = leave;
        model = ViewModels.of(ui).meeting(repo);
        screens = new WindowScreens(ui, review);
        position.textProperty().bind(model.position());
        pace.textProperty().bind(model.pace());
        progress.progressProperty().bind(model.progress());
        said.textProperty().bind(model.decisions.confirmation().map(Emoji::spelledOut));
        model.current().subscribe(issue -> issue.ifPresent(this::showIssue));
        model.hints().subscribe(this::showHints);
        getStyleClass().add("meeting");
        progress.setMaxWidth(Double.MAX_VALUE);
        progress.setAccessibleText("Issues decided");
        stage.setMinHeight(0);
        title.setMinHeight(USE_PREF_SIZE);
        hints.setMinHeight(USE_PREF_SIZE);
        pace.setMinWidth(USE_PREF_SIZE);
        HBox bar = styled(
                row(
                        14,
                        position,
                        pace,
                        spacer(),
                        said,
                        keyButton(MeetingKey.HELP, "Keys"),
                        keyButton(MeetingKey.REVIEW, "Review"),
                        iconButton("Back to the table (Esc)", Feather.X, leave)),
                "meeting-bar");
        FlowPane keys = styled(new FlowPane(2, 2), "key-bar");
        model.keyBar().forEach(key -> keys.getChildren().add(keyButton(key, key.caption)));
        getChildren().addAll(bar, progress, title, hints, stage, styled(Notice.errorsOf(model.action), "banner"), keys);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
        whileShowing(this, () -> every(1, model::tick));
        whileShowing(this, this::listenToKeys);
        whileShowing(this, () -> BigScreen.enter(ui, getScene(), true));
    }

    private Button keyButton(MeetingKey key, String caption) {
        Button button = button(caption, () -> model.press(key, false, screens), Styles.FLAT, "key-button");
        button.setGraphic(fixed(key.cap(), "key-cap"));
        // The second click of a double click would decide the next issue unseen.
        button.addEventFilter(MouseEvent.MOUSE_PRESSED, mouse -> {
            if (mouse.getClickCount() > 1 && key != MeetingKey.NEXT && key != MeetingKey.PREVIOUS) {
                mouse.consume();
            }
        });
        button.setAccessibleHelp(key.help);
        button.setFocusTraversable(false);
        return button;
    }

    /** On the scene, because the focus has nowhere to stay while the issue under it is replaced. */
    private Runnable listenToKeys() {
        Scene scene = getScene();
        EventHandler<KeyEvent> handler = key -> {
            if (key.getEventType().equals(KeyEvent.KEY_RELEASED)) {
                model.releaseKey();
            } else if (ui.modals().isEmpty()
                    && !(scene.getFocusOwner() instanceof TextInputControl)
                    && !key.isShortcutDown()
                    && !key.isAltDown()) {
                handle(key);
            }
        };
        scene.addEventFilter(KeyEvent.ANY, handler);
        return () -> scene.removeEventFilter(KeyEvent.ANY, handler);
    }

    /** Acting on the typed event keeps the letter out of the dialog that it opens.  */
    private void handle(KeyEvent event) {
        if (event.getEventType().equals(KeyEvent.KEY_TYPED)) {
            if (model.type(event.getCharacter(), event.isShiftDown(), screens)) {
                event.consume();
            }
        } else if (event.getCode() == KeyCode.ESCAPE) {
            leave.run();
        } else if (event.getCode() == KeyCode.PAGE_DOWN || event.getCode() == KeyCode.PAGE_UP) {
            event.consume();
            if (stage.lookup(event.isShiftDown() ? ".run-panel .scroll-pane" : ".scroll-pane")
                    instanceof ScrollPane pane) {
                double view = pane.getViewportBounds().getHeight();
                double step = 0.85
                        * view
                        / Math.max(1, pane.getContent().getLayoutBounds().getHeight() - view);
                pane.setVvalue(
                        Math.clamp(pane.getVvalue() + (event.getCode() == KeyCode.PAGE_DOWN ? step : -step), 0, 1));
            }
        }
    }

    private void showIssue(IssueKey key) {
        title.setPlain(model.title(key));
        stage.getChildren().setAll(halves(scroll("The issue", new IssueView(ui, key)), new RunPanel(ui, key, false)));
    }

    private void showHints(MeetingViewModel.Hints shown) {
        hints.getChildren()
                .setAll(
                        named("decided", styled(new Notice(Notice.Tone.SUCCESS, shown.decided()), "banner")),
                        named("duplicates", styled(new Notice(Notice.Tone.INFO, shown.duplicates()), "banner")),
                        named("overlaps", styled(new Notice(Notice.Tone.WARNING, shown.warnings()), "banner")));
    }

    private record WindowScreens(Ui ui, Runnable showReview) implements MeetingViewModel.Screens {
        @Override
        public void ask(Question question) {
            QuestionDialog.show(ui, question);
        }

        @Override
        public void scope(IssueKey issue) {
            ScopeDialog.show(ui, List.of(issue));
        }

        @Override
        public void open(IssueKey issue) {
            IssueDialog.show(ui, issue);
        }

        @Override
        public void review() {
            showReview.run();
        }

        @Override
        public void help() {
            KeyHelpDialog.show(ui);
        }
    }
}
