package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Access;
import app.docket.model.Ages;
import app.docket.model.ConnectedRepo;
import app.docket.model.RunState;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Icon;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import app.docket.ui.repos.ResyncDialog;
import atlantafx.base.controls.CustomTextField;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One repository's issues, with search and filters. */
public final class DashboardView extends VBox {
    private static final KeyCombination FIND = KeyCombination.valueOf("Shortcut+F");
    private static final KeyCombination SCOPE = KeyCombination.valueOf("Shortcut+G");
    private static final KeyCombination MEET = KeyCombination.valueOf("Shortcut+M");

    private final Ui ui;
    private final DashboardViewModel model;
    private final IssueTable table;
    private final CustomTextField search = named("search", new CustomTextField());
    private final FilterMenu<String> labels;
    private final FilterMenu<RunState> states;
    private final Button meet;

    public DashboardView(Ui ui, ConnectedRepo repo, Runnable back, Runnable showMeeting, Runnable settings) {
        this.ui = ui;
        model = new DashboardViewModel(ui.triage(), repo);
        table = grow(new IssueTable(ui, model, row -> IssueDialog.show(ui, row.key)));
        labels = new FilterMenu<>("Labels", model.labels, name -> name);
        states = new FilterMenu<>("Status", model.states, RunState::title);
        states.setChoices(List.of(RunState.values()));
        Notice unverified = styled(new Notice(Notice.Tone.WARNING, ""), "banner");
        model.repo().subscribe(current -> {
            Access access = current.repository().access();
            unverified.setMessage(access.level() == Access.Level.UNVERIFIED ? access.reason() : "");
            labels.setChoices(current.labelNames());
        });
        // Both are made once: building one on the first keystroke would slow the search.
        table.setPlaceholder(new StackPane(
                shownWhen(
                        model.filtered(),
                        emptyState(
                                Feather.SEARCH,
                                "No issue matches",
                                "Search looks through titles, bodies, numbers and authors.",
                                button("Reset the filters", this::reset))),
                shownWhen(
                        model.filtered().not(),
                        emptyState(
                                Feather.CHECK_CIRCLE,
                                "No open issues",
                                "There is nothing to triage here. Re-sync to look again."))));
        meet = named(
                "start-meeting",
                button(
                        "Start meeting",
                        Feather.USERS,
                        () -> {
                            ui.triage()
                                    .meetings()
                                    .start(
                                            repo.id(),
                                            model.visible().get().stream()
                                                    .map(row -> row.issue.number())
                                                    .toList());
                            showMeeting.run();
                        },
                        Styles.ACCENT));
        meet.setTooltip(tooltip("The issues shown become the agenda (Ctrl+M)"));
        RestoreOffer restore = new RestoreOffer(ui, repo.id());
        DashboardFooter footer = new DashboardFooter(ui, model, table, restore);
        model.repo().map(ConnectedRepo::syncedAt).subscribe(_ -> restore.lookUnasked());
        model.visible().subscribe(this::updateMeet);
        getChildren().addAll(header(back, settings), unverified, restore, filters(), table, footer);
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (FIND.match(key)) {
                search.requestFocus();
            } else if (SCOPE.match(key) || MEET.match(key)) {
                (MEET.match(key) ? meet : footer.scope).fire();
            }
        });
        whileShowing(
                this,
                () -> ui.live().afterChanges(() -> {
                    model.refresh();
                    updateMeet();
                }));
    }

    private void updateMeet() {
        boolean underWay = ui.triage().meetings().isUnderWay(model.repo().get().id());
        meet.setText(underWay ? "Resume meeting" : "Start meeting");
        meet.setDisable(!underWay && model.visible().get().isEmpty());
    }

    @Override
    public void requestFocus() {
        table.requestFocus();
    }

    private Node header(Runnable back, Runnable settings) {
        Label name = label("", "page-title");
        Label facts = named("facts", label("", "muted"));
        HBox access = row(0);
        Runnable update = () -> {
            ConnectedRepo repo = model.repo().get();
            name.setText(repo.ref().fullName());
            facts.setText(repo.countText() + "  ·  synced " + Ages.ago(repo.syncedAt(), ui.now()));
            Access level = repo.repository().access();
            access.getChildren()
                    .setAll(level.level() == Access.Level.VERIFIED ? List.of() : List.of(Badges.access(level)));
        };
        model.repo().subscribe(_ -> update.run());
        whileShowing(this, () -> every(30, update));
        return styled(
                row(
                        12,
                        named("back", button("Repositories", Feather.CHEVRON_LEFT, back, Styles.FLAT, "quiet")),
                        name,
                        facts,
                        access,
                        spacer(),
                        meet,
                        named(
                                "resync",
                                button(
                                        "Re-sync",
                                        Feather.REFRESH_CW,
                                        () -> ResyncDialog.show(ui, model.repo().get()))),
                        named("settings", iconButton("Settings", Feather.SETTINGS, settings))),
                "page-header");
    }

    private Node filters() {
        search.setLeft(new Icon(Feather.SEARCH));
        search.setPromptText("Search issues");
        search.setAccessibleText("Search issues");
        search.setPrefWidth(240);
        search.setMinWidth(170);
        search.textProperty().bindBidirectional(model.search);
        search.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.DOWN || key.getCode() == KeyCode.ENTER) {
                key.consume();
                table.requestFocus();
                table.getSelectionModel().clearAndSelect(0);
            } else if (key.getCode() == KeyCode.ESCAPE) {
                search.clear();
            }
        });
        ToggleButton quickWins = named("quick-wins", new ToggleButton("Quick wins", new Icon(Feather.ZAP)));
        quickWins.selectedProperty().bindBidirectional(model.quickWins);
        quickWins.setTooltip(tooltip("Ready plans with high confidence, at most two hours, and no open questions"));
        return styled(
                row(
                        8,
                        search,
                        labels,
                        states,
                        quickWins,
                        table.sortMenu(model),
                        named("reset", button("Reset", this::reset, Styles.FLAT, "quiet"))),
                "toolbar");
    }

    private void reset() {
        search.clear();
        labels.reset();
        states.reset();
        model.quickWins.set(false);
        table.getSortOrder().clear();
        model.sortBy(null);
    }
}
