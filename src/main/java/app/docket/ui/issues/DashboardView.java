package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.Access;
import app.docket.model.ConnectedRepo;
import app.docket.model.RunState;
import app.docket.ui.ViewModels;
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
        model = ViewModels.of(ui).dashboard(repo);
        table = grow(new IssueTable(ui, model, row -> IssueDialog.show(ui, row.key)));
        labels = new FilterMenu<>("Labels", model.labels, name -> name);
        states = new FilterMenu<>("Status", model.states, RunState::title);
        states.setChoices(List.of(RunState.values()));
        Notice unverified = styled(new Notice(Notice.Tone.WARNING, ""), "banner");
        model.repo().subscribe(current -> {
            unverified.setMessage(model.accessWarning());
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
                        "",
                        Feather.USERS,
                        () -> {
                            model.startMeeting();
                            showMeeting.run();
                        },
                        Styles.ACCENT));
        meet.setTooltip(tooltip("The issues shown become the agenda (Ctrl+M)"));
        meet.textProperty().bind(model.meetingTitle());
        meet.disableProperty().bind(model.cannotMeet());
        RestoreOfferViewModel restore = ViewModels.of(ui).restoreOffer(repo.id());
        DashboardFooter footer = new DashboardFooter(ui, model, table, restore);
        model.repo().map(ConnectedRepo::syncedAt).subscribe(_ -> restore.lookUnasked());

        getChildren()
                .addAll(header(back, settings), unverified, new RestoreOfferBanner(restore), filters(), table, footer);
        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (FIND.match(key)) {
                search.requestFocus();
            } else if (SCOPE.match(key) || MEET.match(key)) {
                (MEET.match(key) ? meet : footer.scope).fire();
            }
        });
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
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
            facts.setText(model.facts());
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
        labels.reset();
        states.reset();
        table.getSortOrder().clear();
        model.resetFilters();
    }
}
