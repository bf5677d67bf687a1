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
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One repository's issues, with search and filters. */
public final class DashboardView extends VBox {
    private static final KeyCombination FIND = KeyCombination.valueOf("Shortcut+F");

    private final Ui ui;
    private final DashboardViewModel model;
    private final IssueTable table;
    private final CustomTextField search = named("search", new CustomTextField());
    private final FilterMenu<String> labels;
    private final FilterMenu<RunState> states;

    public DashboardView(Ui ui, ConnectedRepo repo, Runnable back, Runnable settings) {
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
            labels.setChoices(model.labelChoices());
        });
        model.filtered()
                .subscribe(filtered -> table.setPlaceholder(
                        filtered
                                ? emptyState(
                                        Feather.SEARCH,
                                        "No issue matches",
                                        "Search looks through titles, bodies, numbers and authors.",
                                        button("Reset the filters", this::reset))
                                : emptyState(
                                        Feather.CHECK_CIRCLE,
                                        "No open issues",
                                        "There is nothing to triage here. Re-sync to look again.")));
        getChildren().addAll(header(back, settings), unverified, filters(), table);
        addEventHandler(KeyEvent.KEY_PRESSED, key -> {
            if (FIND.match(key)) {
                search.requestFocus();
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
        Label summary = named("summary", label("", "muted"));
        summary.textProperty().bind(model.summary());
        Hyperlink update = named("update-list", shownWhen(model.outdated(), link("Update list", model::arrange)));
        update.setTooltip(tooltip("Runs have moved on. Rows stay where they are until you update the list."));
        return styled(
                row(
                        8,
                        search,
                        labels,
                        states,
                        named("reset", button("Reset", this::reset, Styles.FLAT, "quiet")),
                        spacer(),
                        update,
                        summary),
                "toolbar");
    }

    private void reset() {
        search.clear();
        labels.reset();
        states.reset();
        table.getSortOrder().clear();
    }
}
