package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.*;
import static java.util.stream.Collectors.joining;

import app.docket.model.Ages;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.ui.common.Action;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueView;
import app.docket.ui.run.RunPanel;
import atlantafx.base.theme.Styles;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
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
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** One issue beside its plan, large enough for a room, with a key for each decision. */
public final class MeetingView extends VBox {
    private final Ui ui;
    private final RepoId repo;
    private final Runnable leave;
    private final Action action = new Action();
    private final MeetingActions actions;
    private final Label position = named("position", fixed("", "caption"));
    private final Label pace = named("pace", label("", "muted"));
    private final Label said = named("said", label("", "muted"));
    private final ProgressBar progress = styled(new ProgressBar(0), Styles.SMALL);
    private final RichText title = named("meeting-title", styled(new RichText(), "meeting-title"));
    private final VBox hints = column(0);
    private final StackPane stage = grow(new StackPane());
    private @Nullable IssueKey shown;
    private List<Object> hintsShown = List.of();
    private Instant shownSince = Instant.EPOCH;
    private boolean keyIsHeld;

    public MeetingView(Ui ui, RepoId repo, Runnable leave, Runnable review) {
        this.ui = ui;
        this.repo = repo;
        this.leave = leave;
        actions = new MeetingActions(ui, repo, action, text -> said.setText(Emoji.spelledOut(text)), review);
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
        Arrays.stream(MeetingKey.values())
                .filter(key -> !key.caption.isEmpty())
                .forEach(key -> keys.getChildren().add(keyButton(key, key.caption)));
        getChildren().addAll(bar, progress, title, hints, stage, styled(Notice.errorsOf(action), "banner"), keys);
        whileShowing(this, () -> ui.live().afterChanges(this::refresh));
        whileShowing(this, () -> every(1, this::tick));
        whileShowing(this, this::listenToKeys);
        whileShowing(this, () -> BigScreen.enter(ui, getScene(), true));
    }

    private Button keyButton(MeetingKey key, String caption) {
        Button button = button(caption, () -> run(key, false), Styles.FLAT, "key-button");
        button.setGraphic(fixed(key.cap(), "key-cap"));
        button.setAccessibleHelp(key.help);
        button.setFocusTraversable(false);
        return button;
    }

    /** On the scene, because the focus has nowhere to stay while the issue under it is replaced. */
    private Runnable listenToKeys() {
        Scene scene = getScene();
        EventHandler<KeyEvent> handler = key -> {
            if (key.getEventType().equals(KeyEvent.KEY_RELEASED)) {
                keyIsHeld = false;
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

    /** Acting on the typed event keeps the letter out of the dialog that it opens. A held key decides once. */
    private void handle(KeyEvent event) {
        if (event.getEventType().equals(KeyEvent.KEY_TYPED)) {
            MeetingKey.of(event.getCharacter())
                    .filter(key -> !(keyIsHeld && key.decides()))
                    .ifPresent(key -> {
                        event.consume();
                        keyIsHeld = true;
                        run(key, event.isShiftDown());
                    });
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

    private void run(MeetingKey key, boolean choose) {
        actions.run(key, choose);
        // At once, so that the next key applies to the issue on screen.
        refresh();
    }

    private void refresh() {
        Meeting meeting = ui.triage().meetings().find(repo).orElse(null);
        if (meeting == null || getScene() == null) {
            return;
        }
        IssueKey key = meeting.current();
        if (!key.equals(shown)) {
            shown = key;
            shownSince = ui.now();
            title.setPlain("#" + key.number() + "  "
                    + Texts.shorten(
                            Texts.oneLine(ui.triage().workspace().issue(key).title()), 160));
            stage.getChildren()
                    .setAll(halves(scroll("The issue", new IssueView(ui, key)), new RunPanel(ui, key, false)));
        }
        position.setText((meeting.position() + 1) + " of " + meeting.agenda().size());
        progress.setProgress(
                (double) meeting.decisions().size() / meeting.agenda().size());
        showHints(meeting, key);
        tick();
    }

    private void showHints(Meeting meeting, IssueKey key) {
        int number = key.number();
        String note = meeting.notes().getOrDefault(number, "");
        String decided = meeting.decisions().containsKey(number) ? meeting.describe(number) + "." : "";
        String record =
                (decided + (note.isEmpty() ? "" : "  Note: " + Texts.shorten(Texts.oneLine(note), 160))).strip();
        String duplicates = ui.triage().meetings().duplicates(key).stream()
                .map(match -> "#" + match.number() + " "
                        + Texts.shorten(
                                Texts.oneLine(ui.triage()
                                        .workspace()
                                        .repo(repo)
                                        .issue(match.number())
                                        .map(Issue::title)
                                        .orElse("")),
                                48)
                        + " (shares " + String.join(", ", match.sharedWords()) + ")")
                .collect(joining("; "));
        String unapproved = ui.triage().meetings().unapprovedPlan(key).isPresent()
                ? "The plan has changed since it was approved. Press E to approve this one."
                : "";
        String overlaps = Texts.shorten(
                Texts.oneLine(unapproved + " " + WriteViewModel.revoked(meeting, number) + " "
                        + String.join(" ", ui.triage().meetings().overlaps(key))),
                240);
        List<Object> values = List.of(record, duplicates, overlaps);
        if (!values.equals(hintsShown)) {
            hintsShown = values;
            hints.getChildren()
                    .setAll(
                            named("decided", styled(new Notice(Notice.Tone.SUCCESS, record), "banner")),
                            named(
                                    "duplicates",
                                    styled(
                                            new Notice(
                                                    Notice.Tone.INFO,
                                                    duplicates.isEmpty() ? "" : "Possible duplicate: " + duplicates),
                                            "banner")),
                            named("overlaps", styled(new Notice(Notice.Tone.WARNING, overlaps), "banner")));
        }
    }

    private void tick() {
        ui.triage().meetings().find(repo).ifPresent(meeting -> {
            int decided = meeting.decisions().size();
            long minutes = decided < 3
                    ? 0
                    : Math.ceilDiv(
                            Duration.between(meeting.startedAt(), ui.now()).toSeconds() * meeting.undecided() / decided,
                            60);
            pace.setText(Ages.stopwatch(shownSince, ui.now()) + " here  ·  "
                    + Ages.stopwatch(meeting.startedAt(), ui.now()) + " in all  ·  " + meeting.undecided() + " left"
                    + (minutes == 0 ? "" : ", about " + minutes + " min"));
        });
    }
}
