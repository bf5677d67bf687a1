package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.RunState;
import app.docket.ui.common.Icon;
import atlantafx.base.controls.CustomTextField;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The search box and the filters, with what the search could not answer below them. */
final class FilterBar extends VBox {
    private final DashboardViewModel model;
    private final IssueTable table;
    private final CustomTextField search = grow(named("search", new CustomTextField()));
    private final FilterMenu<String> labels;
    private final FilterMenu<RunState> states;
    private final FilterMenu<String> advice;

    FilterBar(DashboardViewModel model, IssueTable table) {
        super(6);
        this.model = model;
        this.table = table;
        getStyleClass().add("toolbar");
        labels = new FilterMenu<>("Labels", model.labels, name -> name);
        states = new FilterMenu<>("Status", model.states, RunState::title);
        advice = new FilterMenu<>("Advice", model.advised, name -> name);
        states.setChoices(List.of(RunState.values()));
        model.repo().subscribe(repo -> labels.setChoices(repo.labelNames()));
        model.advisedOutcomes().subscribe(names -> {
            advice.setChoices(names);
            show(advice, !names.isEmpty());
        });
        ToggleButton quickWins = named("quick-wins", new ToggleButton("Quick wins", new Icon(Feather.ZAP)));
        quickWins.setMinWidth(USE_PREF_SIZE);
        quickWins.selectedProperty().bindBidirectional(model.quickWins);
        quickWins.setTooltip(tooltip("Ready plans with high confidence, at most two hours, and no open questions"));
        Label note = named("search-note", wrapped("", "hint", "badge", "tone-warning"));
        note.setGraphic(new Icon(Feather.INFO));
        note.textProperty().bind(model.searchNote());
        prepareSearch();
        getChildren()
                .addAll(
                        row(
                                8,
                                search,
                                labels,
                                states,
                                advice,
                                quickWins,
                                table.sortMenu(),
                                named("reset", button("Reset", this::reset, Styles.FLAT, "quiet"))),
                        shownWhen(model.searchNote().isNotEmpty(), note));
    }

    private void prepareSearch() {
        search.setLeft(new Icon(Feather.SEARCH));
        search.setPromptText("Words, or label:bug no:assignee");
        search.setAccessibleText("Search issues");
        search.setPrefWidth(240);
        search.setMinWidth(170);
        search.setMaxWidth(460);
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
    }

    @Override
    public void requestFocus() {
        search.requestFocus();
    }

    void reset() {
        List.of(labels, states, advice).forEach(FilterMenu::reset);
        table.sortBy(null);
        model.resetFilters();
    }
}
