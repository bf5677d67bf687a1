package app.docket.ui.digest;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.halves;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.scroll;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.digest.Digest;
import app.docket.digest.DigestText;
import app.docket.digest.Since;
import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** "Since last time": a period to choose, and what happened in it. */
public final class DigestDialog {
    private final Ui ui;
    private final RepoId repo;
    private final DigestViewModel model;
    private final Runnable beforeJoining;
    private final VBox body = column(0);
    private @Nullable Instant shown;

    private DigestDialog(Ui ui, RepoId repo, Runnable beforeJoining) {
        this.ui = ui;
        this.repo = repo;
        this.model = ViewModels.of(ui).digest(repo);
        this.beforeJoining = beforeJoining;
    }

    /** Where there may be no meeting yet, {@code beforeJoining} starts the one that answered issues join. */
    public static void show(Ui ui, RepoId repo, Runnable beforeJoining) {
        new DigestDialog(ui, repo, beforeJoining).open();
    }

    private void open() {
        Node error = styled(Notice.errorsOf(model.action), "banner");
        Sheet sheet = named("digest", Sheet.wide("Since last time", column(0, periods(), error, grow(body))));
        Button copy = named(
                "copy-digest", button("Copy as Markdown", Feather.COPY, () -> model.copy(Ui::copy), Styles.SMALL));
        sheet.addToHeader(shownWhen(model.digest().map(Optional::isPresent), copy));
        model.digest().subscribe(digest -> {
            // A summary changes the digest too, and shows by itself.
            if (digest.isEmpty() || !digest.get().until().equals(shown)) {
                shown = digest.map(Digest::until).orElse(null);
                body.getChildren().setAll(digest.map(this::content).orElseGet(() -> invitation(sheet)));
                digest.ifPresent(_ -> body.requestFocus());
            }
        });
        if (model.digest().get().isPresent()) {
            sheet.focusOn(body);
        }
        sheet.addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.A && !key.isShortcutDown() && !(key.getTarget() instanceof TextInputControl)) {
                key.consume();
                joinAll();
            }
        });
        whileShowing(body, () -> ui.live().afterChanges(model::refresh));
        ui.modals().show(sheet);
    }

    private Node periods() {
        HBox bar = styled(row(8, fixed("Read the last", "muted")), "digest-toolbar");
        model.periods()
                .forEach(period -> bar.getChildren()
                        .add(named(
                                "since-" + period.since(),
                                button(period.title(), () -> model.read(period.since()), Styles.SMALL))));
        TextField date = named("since-date", styled(new TextField(), Styles.SMALL));
        date.setPromptText("YYYY-MM-DD");
        date.setAccessibleText("Since a date");
        date.setPrefColumnCount(10);
        date.textProperty().bindBidirectional(model.date);
        date.setOnAction(_ -> model.read(model.date.get()));
        bar.getChildren()
                .addAll(
                        fixed("or since", "muted"),
                        date,
                        button("Read", () -> model.read(model.date.get()), Styles.SMALL));
        return bar;
    }

    private Node invitation(Sheet sheet) {
        DigestViewModel.Period period = model.suggested();
        String text =
                period.since().equals(Since.DEFAULT) ? "Read the last week" : "Read since the meeting file's date";
        Button read = named("read-digest", button(text, () -> model.read(period.since()), Styles.ACCENT));

        sheet.focusOn(read);
        return grow(emptyState(
                Feather.ACTIVITY,
                "What has happened?",
                "Issues opened and closed, reporters who have answered, pull requests and commits.",
                read));
    }

    private Node content(Digest digest) {
        DigestLists lists = new DigestLists(ui, digest);
        VBox issues = column(
                4,
                label("Since " + DigestText.time(digest.since()), "section"),
                wrapped(DigestText.issues(digest), "caption"));
        if (!digest.opened().isEmpty() || !digest.closed().isEmpty()) {
            issues.getChildren().add(TrendChart.withLegend(digest));
        }
        VBox left = column(20, issues, answered(lists), lists.opened(), lists.closed());
        VBox right = column(20, lists.pulls(), lists.commits());
        if (!digest.isQuiet()) {
            right.getChildren().addFirst(new SummaryView(ui, repo));
        }
        if (!digest.gaps().isEmpty()) {
            left.getChildren()
                    .addFirst(named("digest-gaps", new Notice(Notice.Tone.WARNING, String.join("\n", digest.gaps()))));
        }
        return halves(
                scroll("Issues", styled(left, "digest-column")),
                styled(scroll("Work", styled(right, "digest-column")), "digest-right"));
    }

    private Node answered(DigestLists lists) {
        Button all = named("join-agenda", button("Add to the agenda (A)", this::joinAll, Styles.SMALL, Styles.ACCENT));
        Node answers = lists.answers(answer -> {
            ObservableValue<Boolean> mayJoin = model.joinable().map(open -> open.contains(answer));
            Hyperlink add = link("Add", () -> model.join(List.of(answer), beforeJoining));
            add.setAccessibleText("Add #" + answer.issue().number() + " to the agenda");
            return row(0, shownWhen(mayJoin, add), shownWhen(mayJoin.map(may -> !may), fixed("On the agenda", "hint")));
        });
        return column(
                6,
                row(
                        8,
                        label("Answered by the reporter", "section"),
                        spacer(),
                        shownWhen(model.joinable().map(open -> !open.isEmpty()), all)),
                answers);
    }

    private void joinAll() {
        model.join(model.joinable().get(), beforeJoining);
    }
}
