package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Texts;
import app.docket.playbook.Outcome;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.TitleCode;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import app.docket.ui.digest.DigestDialog;
import app.docket.ui.issues.IssueDialog;
import app.docket.ui.meetingfile.SaveControls;
import app.docket.ui.picker.Prompt;
import app.docket.ui.picker.PromptDialog;
import app.docket.ui.run.ScopeDialog;
import java.util.List;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One issue beside its plan, large enough for a room, with a key for each decision. */
public final class MeetingView extends VBox {
    /** The height of a footer that toasts stay above by themselves. */
    private static final double TOASTS_CLEAR = 64;

    private final Ui ui;
    private final MeetingViewModel model;
    private final MeetingViewModel.Screens screens;
    private final AgendaStrip agenda;
    private final IssueStage stage;
    private final KeyBar keys;
    private final Button advice;
    private final Button digest;
    private final RichText title = named("meeting-title", styled(new RichText(), "meeting-title"));
    private final Notice duplicates = named("duplicates", styled(new Notice(Notice.Tone.INFO, ""), "banner"));
    private final Notice warnings = named("overlaps", styled(new Notice(Notice.Tone.WARNING, ""), "banner"));

    public MeetingView(Ui ui, RepoId repo, Runnable leave, Runnable review) {
        this.ui = ui;
        model = ViewModels.of(ui).meeting(repo);
        screens = new WindowScreens(repo, review);
        digest = named("since-last-time", key(MeetingKey.DIGEST, "Since last time"));
        agenda = new AgendaStrip(model.agenda, model::jumpTo);
        stage = new IssueStage(ui);
        keys = new KeyBar(model, screens);
        SaveControls saving = new SaveControls(ui, repo);
        advice = named("take-advice", styled(key(MeetingKey.ADVICE, ""), "advice-key"));
        HBox heading = styled(row(12, grow(title), advice), "meeting-heading");
        heading.setMinHeight(USE_PREF_SIZE);
        getStyleClass().add("meeting");
        getChildren()
                .addAll(
                        saving.banner,
                        bar(saving.button, leave),
                        agenda,
                        heading,
                        new StagedLine(model, screens),
                        duplicates,
                        warnings,
                        stage,
                        styled(Notice.errorsOf(model.action), "banner"),
                        keys);
        model.current()
                .subscribe(current ->
                        current.ifPresent(issue -> TitleCode.show(title, model.agenda.title(issue.number()))));
        model.whenRefreshed(() -> model.current().get().ifPresent(this::update));
        MeetingKeyboard keyboard = new MeetingKeyboard(model, screens, ui.modals(), leave, stage::turnPage);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
        whileShowing(this, () -> every(1, model::tick));
        whileShowing(this, () -> keyboard.listen(getScene()));
        whileShowing(this, this::liftToasts);
        whileShowing(this, () -> BigScreen.enter(ui, getScene(), true));
    }

    /** They would cover the outcomes' keys. */
    private Runnable liftToasts() {
        ui.toasts()
                .translateYProperty()
                .bind(keys.heightProperty().map(height -> Math.min(0, TOASTS_CLEAR - height.doubleValue())));
        return () -> {
            ui.toasts().translateYProperty().unbind();
            ui.toasts().setTranslateY(0);
        };
    }

    private HBox bar(Button save, Runnable leave) {
        Label position = named("position", fixed("", "caption"));
        Label pace = named("pace", fixed("", "muted"));
        Label said = named("said", grow(label("", "muted")));
        position.textProperty().bind(model.position());
        pace.textProperty().bind(model.pace());
        said.textProperty().bind(model.decisions.confirmation().map(Emoji::spelledOut));
        said.setPrefWidth(0);
        said.setMaxWidth(Double.MAX_VALUE);
        said.setAlignment(Pos.CENTER_RIGHT);
        HBox buttons = row(
                0,
                digest,
                save,
                key(MeetingKey.AGENDA, "Agenda"),
                key(MeetingKey.HELP, "Keys"),
                key(MeetingKey.REVIEW, "Review"),
                iconButton("Back to the table (Esc)", Feather.X, leave));
        buttons.setMinWidth(USE_PREF_SIZE);
        return styled(row(12, position, pace, said, buttons), "meeting-bar");
    }

    private Button key(MeetingKey key, String caption) {
        return KeyButtons.of(key.cap, caption, key.help, () -> model.press(key, screens));
    }

    private void update(IssueKey issue) {
        HintsViewModel.Hints hints = model.hints();
        agenda.show(model.agenda.items(), issue.number());
        duplicates.setMessage(hints.duplicates());
        warnings.setMessage(hints.warnings());
        stage.show(issue, hints.hasRun());
        Optional<Outcome> advised = model.advised();
        // Afterwards its room goes to the last step's confirmation, and its key still works.
        Widgets.show(digest, model.isOpening());
        keys.markAdvised(advised.map(Outcome::key).orElse(""));
        advised.ifPresent(
                outcome -> advice.setText(Emoji.spelledOut(Texts.shorten(Texts.oneLine(outcome.name()), 24))));
        Widgets.show(advice, advised.isPresent());
    }

    private final class WindowScreens implements MeetingViewModel.Screens {
        private final RepoId repo;
        private final Runnable review;

        WindowScreens(RepoId repo, Runnable review) {
            this.repo = repo;
            this.review = review;
        }

        @Override
        public void ask(Prompt prompt, Runnable answered) {
            PromptDialog.show(ui, prompt, answered);
        }

        @Override
        public boolean showsAllAdvice() {
            return stage.showsAllAdvice();
        }

        @Override
        public void secondLook(IssueKey issue, Runnable take) {
            AdviceDialog.show(ui, issue, take);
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
        public void digest() {
            DigestDialog.show(ui, repo, () -> {});
        }

        @Override
        public void review() {
            review.run();
        }

        @Override
        public void help() {
            KeyHelpDialog.show(ui, model.outcomes().get());
        }
    }
}
