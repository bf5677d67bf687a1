package app.docket.ui;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.isInside;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;
import static java.util.Objects.requireNonNull;

import app.docket.closing.Closing;
import app.docket.meetingfile.StartFiles;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoRef;
import app.docket.queues.QueueChoice;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import app.docket.ui.common.Action;
import app.docket.ui.common.FilePicker;
import app.docket.ui.common.Live;
import app.docket.ui.common.Modals;
import app.docket.ui.common.Notice;
import app.docket.ui.common.SavePatch;
import app.docket.ui.common.Settings;
import app.docket.ui.common.Toasts;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.DashboardView;
import app.docket.ui.issues.SpareDashboard;
import app.docket.ui.meeting.MeetingView;
import app.docket.ui.meeting.ReviewView;
import app.docket.ui.meetingfile.MeetingFileDialogs;
import app.docket.ui.repos.ConnectDialog;
import app.docket.ui.repos.ReposView;
import app.docket.ui.settings.SettingsDialog;
import java.time.Duration;
import java.util.HashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The window's frame: which page shows, over which services, with the dialogs above it. */
public final class Shell {
    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(5);

    private final Stage stage;
    private final Launch launch;
    private final Consumer<String> browser;
    private final FilePicker files;
    private final Modals modals = new Modals();
    private final Toasts toasts = new Toasts();
    private final Settings settings;
    private final Notice preferencesProblem;
    private final VBox banners = new VBox();
    private final StackPane page = grow(new StackPane());
    private final ErrorDialog errors = new ErrorDialog(modals);
    private volatile Ui ui;
    private volatile boolean hidden;
    private boolean isWarm;
    private @Nullable SpareDashboard spare;

    public Shell(Stage stage, Launch launch, Consumer<String> browser, FilePicker files) {
        this.stage = stage;
        this.files = files;
        this.launch = launch;
        this.browser = browser;
        settings = new Settings(launch.preferences(), this::warnAboutPreferences);
        Appearance appearance = new Appearance(settings);
        preferencesProblem = named(
                "preferences-problem",
                styled(new Notice(Notice.Tone.WARNING, launch.preferences().problem()), "banner"));
        preferencesProblem.getChildren().add(link("Dismiss", () -> preferencesProblem.setMessage("")));

        ui = context(launch.live().get());
        page.setMinSize(0, 0);
        VBox frame = column(0, banners, preferencesProblem, page);
        frame.setMinSize(0, 0);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        Scene scene = new Scene(
                new StackPane(frame, modals, toasts),
                Math.min(1280, screen.getWidth()),
                Math.min(800, screen.getHeight() - 40));

        stage.setTitle("Docket");
        stage.setMinWidth(1024);
        stage.setMinHeight(640);
        stage.setScene(scene);
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit();
        });
        stage.addEventHandler(WindowEvent.WINDOW_HIDING, _ -> {
            hidden = true;
            discardSpare();
            modals.closeAll();
            page.getChildren().clear();
            ui.live().close();
        });
        scene.getAccelerators().put(KeyCombination.valueOf("Shortcut+Q"), this::quit);
        // The page's keys must keep working when the control that had the focus goes away.
        scene.focusOwnerProperty()
                .subscribe((_, _) -> Platform.runLater(() -> {
                    Node owner = scene.getFocusOwner();
                    if (modals.isEmpty()
                            && (owner == null
                                    || !(isInside(owner, page) || owner.isFocusVisible() || owner.isPressed()))) {
                        page.getChildren().forEach(Node::requestFocus);
                    }
                }));
        modals.getChildren().subscribe(this::warmUpOnce);
        showRepositories();
        appearance.dress(stage);
        stage.show();
        // After the first frame, which it would otherwise compete with.
        CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Platform::runLater)
                .execute(() -> {
                    if (stage.isShowing()) {
                        SavePatch.offerKept(ui);
                    }
                });
        if (launch.startsInDemo()) {
            startDemo(launch.files());
        } else if (!launch.repo().isEmpty()) {
            ConnectDialog.show(ui, launch.repo(), launch.files().playbook(), repo -> begin(repo, launch.files()));
        }
    }

    /** The first dialog is nearly always the one that connects. */
    private void warmUpOnce() {
        if (!isWarm && ui.triage().workspace().all().isEmpty()) {
            spare = new SpareDashboard(
                    ui, page, this::showRepositories, this::showMeeting, () -> SettingsDialog.show(ui));
            ui.triage()
                    .repositories()
                    .onFirstPage(issues -> Platform.runLater(() -> {
                        if (spare != null) {
                            spare.prepareFor(issues);
                        }
                    }));
        }
        isWarm = true;
    }

    private void discardSpare() {
        if (spare != null) {
            spare.stop();
            spare = null;
        }
    }

    private void warnAboutPreferences(String message) {
        preferencesProblem.setMessage(message);
    }

    /** Shows an exception that nothing expected. The app goes on. */
    public void report(Throwable error) {
        errors.report(error);
    }

    private Ui context(Triage triage) {
        Live live = new Live(triage.changes(), Platform::runLater);
        Ui context = new Ui(
                triage,
                live,
                modals,
                toasts,
                settings,
                browser,
                files,
                new HashMap<>(),
                new SimpleBooleanProperty(true));
        live.listen(ViewModels.of(context).runNews()::announce);
        return context;
    }

    private void switchTo(Triage triage) {
        modals.closeAll();
        page.getChildren().clear();
        discardSpare();
        Ui old = ui;
        old.live().close();
        old.triage().scheduler().execute(old.triage()::close);
        ui = context(triage);
        banners.getChildren().clear();
        if (triage.isDemo()) {
            banners.getChildren()
                    .add(named(
                            "demo-banner",
                            styled(
                                    new Notice(
                                            Notice.Tone.INFO,
                                            "Demo: GitHub and Devin are simulated on this machine. Every issue, person and plan is invented.",
                                            named(
                                                    "leave-demo",
                                                    link(
                                                            "Leave demo",
                                                            () -> switchTo(launch.live()
                                                                    .get())))),
                                    "banner")));
        }
        showRepositories();
    }

    /** Ends local agents and removes their checkouts. Blocks, so it is not for the FX thread. */
    public void shutDown() {
        // A logout or a signal skips the quit dialog, which would have waited for what was ordered.
        if (!hidden) {
            Closing.ofAll(ui.triage())
                    .begin(Closing.Choice.LEAVE_RUNS)
                    .await(LAST_DELIVERIES)
                    .forEach(System.err::println);
        }
        ui.triage().close();
    }

    private void startDemo(StartFiles start) {
        Action action = new Action();
        show(emptyState(
                Feather.PLAY,
                "Starting the demo…",
                "A simulated GitHub and coding agent are starting on this machine."));
        action.run(
                () -> {
                    Triage demo = launch.demo().get();
                    RepoRef shop = requireNonNull(demo.demoRepo());
                    demo.repositories()
                            .connect(
                                    shop,
                                    demo.tokens().firstToken(shop),
                                    Repositories.Mode.FULL,
                                    QueueChoice.FIRST.withPlaybook(start.playbook()));
                    return demo;
                },
                demo -> {
                    switchTo(demo);
                    begin(demo.workspace().all().getFirst(), start);
                },
                failure -> {
                    showRepositories();
                    toasts.show(Notice.Tone.DANGER, failure.getMessage());
                });
    }

    private void begin(ConnectedRepo repo, StartFiles start) {
        showDashboard(repo);
        if (start.meeting() != null) {
            MeetingFileDialogs.open(ui, repo.id(), start.meeting(), () -> showMeeting(repo));
        }
    }

    private void showRepositories() {
        show(new ReposView(ui, this::showDashboard, () -> startDemo(StartFiles.NONE), () -> SettingsDialog.show(ui)));
    }

    private void showDashboard(ConnectedRepo repo) {
        ConnectedRepo current = ui.triage().workspace().repo(repo.id());
        show(
                spare != null
                        ? spare.takeFor(current)
                        : new DashboardView(
                                ui,
                                current,
                                this::showRepositories,
                                () -> showMeeting(repo),
                                () -> SettingsDialog.show(ui)));
        spare = null;
    }

    private void showMeeting(ConnectedRepo repo) {
        Runnable leave = () -> showDashboard(repo);
        show(new MeetingView(
                ui, repo.id(), leave, () -> show(new ReviewView(ui, repo.id(), () -> showMeeting(repo), leave))));
    }

    private void show(Region view) {
        view.setMinSize(0, 0);
        // In two steps, so that the old page has put the window back before the new one changes it.
        page.getChildren().retainAll(view);
        if (page.getChildren().isEmpty()) {
            page.getChildren().add(view);
        }
        view.requestFocus();
    }

    private void quit() {
        if (stage.getScene().lookup("#" + QuitDialog.ID) == null) {
            QuitDialog.confirm(ui, stage::hide);
        }
    }
}
