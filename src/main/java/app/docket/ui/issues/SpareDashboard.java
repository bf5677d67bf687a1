package app.docket.ui.issues;

import app.docket.model.Access;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueLabel;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.triage.Lazy;
import app.docket.ui.common.Ui;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.scene.SnapshotParameters;
import javafx.scene.layout.Pane;

/**
 * A dashboard that is built unseen, on sample issues, while the user fills in the connect dialog. The first repository
 * then only has to fill its cells.
 */
public final class SpareDashboard {
    private static final int STEPS = 5;
    private static final int MILLIS_BETWEEN_STEPS = 60;
    private static final double HEIGHT_TO_PAINT = 240;

    private final Pane page;
    private final Instant now;
    private final Supplier<DashboardView> view;
    private final Queue<Runnable> steps = new ArrayDeque<>();
    private final PauseTransition pause = new PauseTransition(javafx.util.Duration.millis(MILLIS_BETWEEN_STEPS));

    /** Lays it out a few rows at a time, so that typing goes on in between. */
    public SpareDashboard(Ui ui, Pane page, Runnable back, Consumer<ConnectedRepo> meetOn, Runnable settings) {
        this.page = page;
        now = ui.now();
        view = new Lazy<>(() -> hidden(new DashboardView(ui, holding(List.of()), back, meetOn, settings)));
        steps.add(() -> layOut(List.of(), 0));
        IntStream.rangeClosed(1, STEPS).forEach(step -> steps.add(() -> layOut(samples(step), (double) step / STEPS)));
        steps.add(this::paintOffScreen);
        pause.setOnFinished(_ -> {
            steps.remove().run();
            pauseAfterThisFrame();
        });
        pauseAfterThisFrame();
    }

    /** A fixed timetable would run all overdue steps in one frame on a busy machine. */
    private void pauseAfterThisFrame() {
        Platform.runLater(() -> {
            if (!steps.isEmpty()) {
                pause.playFromStart();
            }
        });
    }

    /** Fills the cells with the issues that have come so far. It stays unseen. */
    public void prepareFor(List<Issue> issues) {
        stop();
        layOut(issues, 1);
    }

    /** Can be called once, and at any step. */
    public DashboardView takeFor(ConnectedRepo repo) {
        stop();
        DashboardView dashboard = view.get();
        dashboard.turnTo(repo);
        dashboard.setManaged(true);
        dashboard.setVisible(true);
        return dashboard;
    }

    public void stop() {
        steps.clear();
        pause.stop();
    }

    /** It stays in the page, because a node that joins a scene is styled again from the start. */
    private DashboardView hidden(DashboardView dashboard) {
        dashboard.setVisible(false);
        dashboard.setManaged(false);
        page.getChildren().add(dashboard);
        return dashboard;
    }

    private void layOut(List<Issue> issues, double shareOfHeight) {
        view.get().rehearse(holding(issues));
        view.get().resize(page.getWidth(), page.getHeight() * shareOfHeight);
    }

    /** Makes the glyphs. No pulse comes in between, so the samples never reach the screen. */
    private void paintOffScreen() {
        SnapshotParameters top = new SnapshotParameters();
        top.setViewport(new Rectangle2D(0, 0, page.getWidth(), HEIGHT_TO_PAINT));
        view.get().setVisible(true);
        view.get().snapshot(top, null);
        view.get().setVisible(false);
    }

    private ConnectedRepo holding(List<Issue> issues) {
        Repository nowhere =
                new Repository(new RepoId("", 0), RepoRef.parse("sample/sample"), "main", false, Access.VERIFIED);
        return new ConnectedRepo(nowhere, issues, null, Set.of(), now);
    }

    /** They fill the columns that most repositories fill, since another set of columns needs other cells. */
    private List<Issue> samples(int step) {
        Issue.Details liked =
                new Issue.Details(0, "", null, new Issue.Reactions(Map.of("+1", 1)), Issue.Role.NONE, null, null);
        return IntStream.rangeClosed(step + 1, step + ConnectedRepo.ISSUE_LIMIT)
                .mapToObj(number -> new Issue(
                        number,
                        "The quick `brown fox` jumps over the lazy dog, " + number,
                        "",
                        "someone",
                        List.of(IssueLabel.of("bug", "d73a4a")),
                        List.of("someone"),
                        null,
                        number,
                        now.minus(Duration.ofDays(number)),
                        now,
                        liked))
                .toList();
    }
}
