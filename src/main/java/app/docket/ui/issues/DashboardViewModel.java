package app.docket.ui.issues;

import app.docket.model.Access;
import app.docket.model.Ages;
import app.docket.model.ConnectedRepo;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.Outcome;
import app.docket.playbook.TeamSetup;
import app.docket.search.CacheSearch;
import app.docket.search.QueryParser;
import app.docket.search.Truth;
import app.docket.triage.Meetings;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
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

    final ObservableList<String> advised = FXCollections.observableArrayList();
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
    private final ReadOnlyStringWrapper searchNote = new ReadOnlyStringWrapper("");
    private final ReadOnlyStringWrapper leftTitle = new ReadOnlyStringWrapper("");
    private final ReadOnlyObjectWrapper<List<NamedQueue>> queues = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<List<IssueColumn>> usedColumns = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyObjectWrapper<List<String>> advisedOutcomes = new ReadOnlyObjectWrapper<>(List.of());
    private final ReadOnlyStringWrapper planningTitle = new ReadOnlyStringWrapper("");
    private final ReadOnlyObjectWrapper<Integer> runCount = new ReadOnlyObjectWrapper<>(0);
    private IssueRows rows;
    private @Nullable Comparator<IssueRow> order;
    private boolean showsLeft;

    public DashboardViewModel(
            Workspace workspace, Runs runs, Meetings meetings, InstantSource clock, ConnectedRepo connected) {
        this.workspace = workspace;
        this.runs = runs;
        this.meetings = meetings;
        this.clock = clock;
        this.repo = new ReadOnlyObjectWrapper<>(connected);
        this.rows = new IssueRows(runs::find, runs::advice);
        refresh();
        search.subscribe((_, _) -> arrange());
        quickWins.subscribe((_, _) -> arrange());
        labels.subscribe(this::arrange);
        states.subscribe(this::arrange);
        advised.subscribe(this::arrange);
    }

    /** No row is kept, since two repositories share their issues' numbers. */
    void turnTo(ConnectedRepo other) {
        rows = new IssueRows(runs::find, runs::advice);
        repo.set(other);
        refresh();
    }

    RepoId repoId() {
        return repo.get().id();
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

    /** What the search box asks and the cache cannot answer, or empty. */
    ReadOnlyStringProperty searchNote() {
        return searchNote.getReadOnlyProperty();
    }

    /** The offer to show or hide the issues that have left the queue, or empty when there are none. */
    ReadOnlyStringProperty leftTitle() {
        return leftTitle.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<List<NamedQueue>> queues() {
        return queues.getReadOnlyProperty();
    }

    /** The columns that have enough to show, whatever the filters. */
    ReadOnlyObjectProperty<List<IssueColumn>> usedColumns() {
        return usedColumns.getReadOnlyProperty();
    }

    ReadOnlyObjectProperty<List<String>> advisedOutcomes() {
        return advisedOutcomes.getReadOnlyProperty();
    }

    ReadOnlyStringProperty planningTitle() {
        return planningTitle.getReadOnlyProperty();
    }

    void toggleLeft() {
        showsLeft = !showsLeft;
        arrange();
    }

    ObservableValue<String> meetingTitle() {
        return meetingUnderWay.map(underWay -> underWay ? "Resume meeting" : "Start meeting");
    }

    ObservableValue<Boolean> cannotMeet() {
        return meetingUnderWay.not().and(visible.isEqualTo(List.of()));
    }

    String synced() {
        return "synced " + Ages.ago(repo.get().syncedAt(), clock.instant());
    }

    /** Why the token's right to open pull requests is unknown, or empty. */
    String accessWarning() {
        Access access = repo.get().repository().access();
        return access.level() == Access.Level.UNVERIFIED ? access.reason() : "";
    }

    /** The issues shown become the agenda, unless a meeting is under way. */
    void startMeeting() {
        meetings.start(repoId(), numbers(visible.get()));
    }

    static List<Integer> numbers(List<IssueRow> rows) {
        return rows.stream().map(row -> row.key.number()).toList();
    }

    ObservableValue<String> scopeTitle(ObservableList<IssueRow> selected) {
        return Bindings.createStringBinding(() -> describeScope(selected), selected, visible, repo, runCount);
    }

    private String describeScope(List<IssueRow> selected) {
        List<IssueKey> chosen = toScope(selected);
        int count = runs.worthScoping(chosen).size();
        if (selected.size() > 1) {
            return "Scope " + count + (count < chosen.size() ? " of " + chosen.size() : "") + " selected";
        }
        return count < chosen.size() ? "Scope " + count + " of " + chosen.size() : "Scope all " + count;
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
        runs.retryFailed(repoId());
    }

    private List<Run> allRuns() {
        return runs.of(repoId());
    }

    void resetFilters() {
        search.set("");
        labels.clear();
        states.clear();
        advised.clear();
        quickWins.set(false);
        sortBy(null);
    }

    void sortBy(@Nullable Comparator<IssueRow> comparator) {
        order = comparator;
        arrange();
    }

    /** Takes in what changed. Only changed issues rearrange the rows: a run's progress never does. */
    void refresh() {
        ConnectedRepo current = workspace.find(repoId()).orElse(repo.get());
        TeamSetup setup = workspace.setup(current.id());
        boolean issuesChanged = rows.update(current, setup);
        repo.set(current);
        setIfOther(queues, setup.playbook().queues());
        setIfOther(
                usedColumns,
                Stream.of(IssueColumn.values())
                        .filter(column -> column.isWorthShowing(rows.all().toList()))
                        .toList());
        setIfOther(
                advisedOutcomes,
                setup.playbook().outcomes().stream()
                        .map(Outcome::name)
                        .filter(name -> rows.all().anyMatch(row -> row.advised().equals(name)))
                        .toList());
        planningTitle.set(rows.all().anyMatch(row -> row.issue().milestone() != null) ? "Milestone" : "Type");
        List<Run> all = allRuns();
        setIfOther(runCount, all.size());
        canStopAll.set(all.stream().anyMatch(Run::needsStopping));
        canRetryFailed.set(all.stream().anyMatch(Run::canRetryInBulk));
        meetingUnderWay.set(meetings.isUnderWay(current.id()));
        if (issuesChanged || !searchNote.get().isEmpty()) {
            arrange();
        } else {
            outdated.set(!arranged(typedSearch()).equals(visible.get()));
            summarise();
        }
    }

    private static <T> void setIfOther(ReadOnlyObjectWrapper<T> property, T value) {
        if (!value.equals(property.get())) {
            property.set(value);
        }
    }

    void arrange() {
        CacheSearch typed = typedSearch();
        setIfOther(visible, arranged(typed));
        searchNote.set(Texts.shorten(String.join(" ", typed.notes()), 300));
        filtered.set(quickWins.get()
                || !search.get().isBlank()
                || !labels.isEmpty()
                || !states.isEmpty()
                || !advised.isEmpty());
        long left = rows.all().filter(rows::hasLeft).count();
        leftTitle.set(left == 0 ? "" : (showsLeft ? "Hide " : "Show ") + left + " outside this queue");
        outdated.set(false);
        summarise();
    }

    private CacheSearch typedSearch() {
        ConnectedRepo current = repo.get();
        return new CacheSearch(
                QueryParser.parse(search.get()).query(),
                new CacheSearch.Known(
                        current.repository().allRefs(),
                        current.viewer(),
                        clock.instant(),
                        issue -> workspace.comments(current.key(issue))));
    }

    /** An issue that the cache cannot rule out is shown. */
    private List<IssueRow> arranged(CacheSearch typed) {
        IssueFilter menus = IssueFilter.of("", labels, Set.copyOf(states));
        Comparator<IssueRow> asTyped = typed.order()
                .map(sort -> Comparator.comparing(IssueRow::issue, sort.comparator()))
                .orElse((_, _) -> 0);
        return rows.all()
                .filter(row -> showsLeft || !rows.hasLeft(row))
                .filter(row -> menus.matches(row.issue(), row.searchText(), row.state())
                        && (advised.isEmpty() || advised.contains(row.advised()))
                        && (!quickWins.get() || row.isQuickWin())
                        && typed.matches(row.issue(), row.searchText()) != Truth.NO)
                .sorted(order == null ? asTyped : order)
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
        long count = rows.all().map(IssueRow::state).filter(which).count();
        if (count > 0) {
            parts.add(count + " " + words);
        }
    }
}
