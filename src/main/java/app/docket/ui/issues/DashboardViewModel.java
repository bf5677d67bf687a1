package app.docket.ui.issues;

import app.docket.model.ConnectedRepo;
import app.docket.model.IssueFilter;
import app.docket.model.RunState;
import app.docket.triage.Triage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The dashboard's rows and filters. Everything comes from the cache. */
final class DashboardViewModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObservableList<String> labels = FXCollections.observableArrayList();
    final ObservableList<RunState> states = FXCollections.observableArrayList();

    final BooleanProperty quickWins = new SimpleBooleanProperty();

    private final Triage triage;
    private final ReadOnlyObjectWrapper<ConnectedRepo> repo;
    private final ReadOnlyObjectWrapper<List<IssueRow>> visible = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyStringWrapper summary = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper filtered = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper outdated = new ReadOnlyBooleanWrapper();
    private List<IssueRow> rows = List.of();
    private Comparator<IssueRow> order = (_, _) -> 0;

    DashboardViewModel(Triage triage, ConnectedRepo connected) {
        this.triage = triage;
        this.repo = new ReadOnlyObjectWrapper<>(connected);
        load(connected);
        search.subscribe((_, _) -> arrange());
        quickWins.subscribe((_, _) -> arrange());
        labels.subscribe(this::arrange);
        states.subscribe(this::arrange);
    }

    ReadOnlyObjectProperty<ConnectedRepo> repo() {
        return repo.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<List<IssueRow>> visible() {
        return visible.getReadOnlyProperty();
    }

    ReadOnlyStringProperty summary() {
        return summary.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty filtered() {
        return filtered.getReadOnlyProperty();
    }

    /** Whether runs have moved on so that the filter or the order would now give another list. */
    ReadOnlyBooleanProperty outdated() {
        return outdated.getReadOnlyProperty();
    }

    void sortBy(@Nullable Comparator<IssueRow> comparator) {
        order = comparator == null ? (_, _) -> 0 : comparator;
        arrange();
    }

    /** Takes in what changed. Only new issues rearrange the rows: a run's progress never does. */
    void refresh() {
        ConnectedRepo current = triage.workspace().find(repo.get().id()).orElse(repo.get());
        if (!current.issues().equals(repo.get().issues())) {
            load(current);
        }
        repo.set(current);
        rows.forEach(row -> row.setRun(triage.runs().find(row.key)));
        outdated.set(!arranged().equals(visible.get()));
        summarise();
    }

    private void load(ConnectedRepo connected) {
        rows = connected.issues().stream()
                .map(issue -> new IssueRow(connected.key(issue), issue))
                .toList();
        rows.forEach(row -> row.setRun(triage.runs().find(row.key)));
        arrange();
        List<IssueRow> loaded = rows;
        // Ready before the first keystroke, and not in the way of the first frame.
        CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS)
                .execute(() -> loaded.forEach(row -> row.searchText.get()));
    }

    void arrange() {
        List<IssueRow> next = arranged();
        if (!next.equals(visible.get())) {
            visible.set(next);
        }
        filtered.set(quickWins.get() || !filter().equals(IssueFilter.NONE));
        outdated.set(false);
        summarise();
    }

    private IssueFilter filter() {
        return IssueFilter.of(search.get(), labels, Set.copyOf(states));
    }

    private List<IssueRow> arranged() {
        IssueFilter filter = filter();
        return rows.stream()
                .filter(row -> filter.matches(row.issue, row.searchText, row.state()))
                .filter(row -> !quickWins.get()
                        || (row.readyPlan() != null && row.readyPlan().isQuickWin()))
                .sorted(order)
                .toList();
    }

    private void summarise() {
        List<String> parts = new ArrayList<>();
        if (filtered.get()) {
            parts.add(visible.get().size() + " shown");
        }
        count(parts, state -> state == RunState.PLAN_READY, "planned");
        count(parts, state -> state.isWorking() && state != RunState.QUEUED, "running");
        count(parts, state -> state == RunState.QUEUED, "queued");
        count(parts, state -> state == RunState.NEEDS_INPUT || state == RunState.READY_TO_PUSH, "waiting for you");
        count(parts, state -> state == RunState.FAILED, "failed");
        summary.set(String.join(", ", parts));
    }

    private void count(List<String> parts, Predicate<RunState> which, String words) {
        long count = rows.stream().map(IssueRow::state).filter(which).count();
        if (count > 0) {
            parts.add(count + " " + words);
        }
    }
}
