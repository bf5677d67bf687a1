package app.docket.ui.issues;

import app.docket.model.Access;
import app.docket.model.Ages;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import java.time.InstantSource;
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
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The dashboard's rows and filters, and what is done to many issues at once. Everything comes from the cache. */
public final class DashboardViewModel {
    final StringProperty search = new SimpleStringProperty("");
    final ObservableList<String> labels = FXCollections.observableArrayList();
    final ObservableList<RunState> states = FXCollections.observableArrayList();

    final BooleanProperty quickWins = new SimpleBooleanProperty();

    private final Workspace workspace;
    private final Runs runs;
    private final Meetings meetings;
    private final InstantSource clock;
    private final ReadOnlyObjectWrapper<ConnectedRepo> repo;
    private final ReadOnlyObjectWrapper<List<IssueRow>> visible = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyStringWrapper summary = new ReadOnlyStringWrapper("");
    private final ReadOnlyBooleanWrapper filtered = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper outdated = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper canStopAll = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper canRetryFailed = new ReadOnlyBooleanWrapper();
    private final ReadOnlyBooleanWrapper meetingUnderWay = new ReadOnlyBooleanWrapper();
    private List<IssueRow> rows = List.of();
    private Comparator<IssueRow> order = (_, _) -> 0;

    public DashboardViewModel(
            Workspace workspace, Runs runs, Meetings meetings, InstantSource clock, ConnectedRepo connected) {
        this.workspace = workspace;
        this.runs = runs;
        this.meetings = meetings;
        this.clock = clock;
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

    ReadOnlyBooleanProperty canStopAll() {
        return canStopAll.getReadOnlyProperty();
    }

    ReadOnlyBooleanProperty canRetryFailed() {
        return canRetryFailed.getReadOnlyProperty();
    }

    ObservableValue<String> meetingTitle() {
        return meetingUnderWay.map(underWay -> underWay ? "Resume meeting" : "Start meeting");
    }

    ObservableValue<Boolean> cannotMeet() {
        return meetingUnderWay.not().and(visible.isEqualTo(List.of()));
    }

    String facts() {
        return repo.get().countText() + "  ·  synced " + Ages.ago(repo.get().syncedAt(), clock.instant());
    }

    /** Why the token's right to open pull requests is unknown, or empty. */
    String accessWarning() {
        Access access = repo.get().repository().access();
        return access.level() == Access.Level.UNVERIFIED ? access.reason() : "";
    }

    /** The issues shown become the agenda, unless a meeting is under way. */
    void startMeeting() {
        meetings.start(
                repo.get().id(),
                visible.get().stream().map(row -> row.issue.number()).toList());
    }

    String scopeTitle(List<IssueRow> selected) {
        return selected.size() > 1
                ? "Scope " + selected.size() + " selected"
                : "Scope all " + visible.get().size();
    }

    /** One selected row is only where the keyboard is. */
    List<IssueKey> toScope(List<IssueRow> selected) {
        return (selected.size() > 1 ? selected : visible.get())
                .stream().map(row -> row.key).toList();
    }

    String stopQuestion() {
        return "Stop "
                + Texts.count(allRuns().stream().filter(Run::needsStopping).count(), "run") + "?";
    }

    void stopAll() {
        runs.stopAll(allRuns());
    }

    void retryFailed() {
        runs.retryFailed(repo.get().id());
    }

    private List<Run> allRuns() {
        return runs.of(repo.get().id());
    }

    void resetFilters() {
        search.set("");
        labels.clear();
        states.clear();
        quickWins.set(false);
        sortBy(null);
    }

    void sortBy(@Nullable Comparator<IssueRow> comparator) {
        order = comparator == null ? (_, _) -> 0 : comparator;
        arrange();
    }

    /** Takes in what changed. Only new issues rearrange the rows: a run's progress never does. */
    void refresh() {
        ConnectedRepo current = workspace.find(repo.get().id()).orElse(repo.get());
        if (!current.issues().equals(repo.get().issues())) {
            load(current);
        }
        repo.set(current);
        rows.forEach(row -> row.setRun(runs.find(row.key)));
        List<Run> all = allRuns();
        canStopAll.set(all.stream().anyMatch(Run::needsStopping));
        canRetryFailed.set(all.stream().anyMatch(Run::canRetryInBulk));
        meetingUnderWay.set(meetings.isUnderWay(current.id()));
        outdated.set(!arranged().equals(visible.get()));
        summarise();
    }

    private void load(ConnectedRepo connected) {
        rows = connected.issues().stream()
                .map(issue -> new IssueRow(connected.key(issue), issue))
                .toList();
        rows.forEach(row -> row.setRun(runs.find(row.key)));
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
