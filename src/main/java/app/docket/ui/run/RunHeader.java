package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Ages;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** What a run is doing, for how long and at what cost, with Stop and Retry. */
final class RunHeader extends VBox {
    private final Ui ui;
    private final HBox badge = named("run-state", row(0));
    private final Label clock = fixed("", "muted");
    private final Label cost = named("cost", fixed("", "muted"));
    private final Label doing = named("doing", label("", "muted"));
    private final ProgressBar progress = styled(new ProgressBar(), Styles.SMALL);
    private final Button stop;
    private final Button retry;
    private final Button startOver;
    private final Button session;
    private @Nullable Run run;

    RunHeader(Ui ui, RunViewModel model) {
        super(6);
        this.ui = ui;
        getStyleClass().add("run-header");
        setMinHeight(USE_PREF_SIZE);
        stop = named("stop", button("Stop", Feather.SQUARE, () -> stop(model), Styles.SMALL));
        retry = named(
                "retry", button("Retry", Feather.ROTATE_CW, () -> withAgent(model, () -> retry(model)), Styles.SMALL));
        startOver = named(
                "start-over",
                iconButton(
                        "Scope again from the start", Feather.REPEAT, () -> ScopeDialog.show(ui, List.of(model.key))));
        session = named(
                "session",
                button(
                        "Open in Devin",
                        Feather.EXTERNAL_LINK,
                        () -> ui.openLink(sessionUrl()),
                        Styles.SMALL,
                        Styles.FLAT,
                        "quiet"));
        progress.setMaxWidth(Double.MAX_VALUE);
        progress.setAccessibleText("Progress");
        doing.setWrapText(true);
        getChildren()
                .addAll(
                        row(8, badge, clock, cost, spacer(), session, startOver, retry, stop),
                        progress,
                        doing,
                        Notice.errorsOf(model.action));
        whileShowing(this, () -> model.run().subscribe(current -> current.ifPresent(this::update))::unsubscribe);
        whileShowing(this, () -> every(1, this::tick));
    }

    /** A run that lost contact may need a new key before its session can be stopped. */
    private void stop(RunViewModel model) {
        if (run == null || run.state().isActive()) {
            model.stop();
        } else {
            withAgent(model, model::stop);
        }
    }

    private void retry(RunViewModel model) {
        if (run != null && run.isCapped()) {
            NewCapDialog.show(ui, ui.triage().runs(), model.key);
        } else {
            model.retry();
        }
    }

    private void withAgent(RunViewModel model, Runnable then) {
        AgentGate.whenReady(
                ui, model.key.repo(), () -> ui.triage().runs().agentOf(model.key), model.action, _ -> then.run());
    }

    private String sessionUrl() {
        return run == null || run.session() == null ? "" : run.session().url();
    }

    private void update(Run current) {
        run = current;
        badge.getChildren().setAll(Badges.state(current));
        cost.setText(current.session() == null ? "" : current.session().cost());
        doing.setText(Emoji.spelledOut(Texts.shorten(current.doing(), 240)));
        show(doing, !doing.getText().isEmpty());
        Integer percent = current.progress();
        // An empty bar and the running clock say "under way" without the cost of an animation.
        progress.setProgress(percent == null ? 0 : percent / 100.0);
        show(progress, current.state().isWorking());
        show(stop, current.needsStopping());
        show(retry, current.canRetry());
        retry.setText(RunStatusViewModel.retryLabel(current));
        show(startOver, current.canStartOver());
        show(session, Ui.isWebLink(sessionUrl()));
        session.setContentDisplay(current.canRetry() ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT);
        tick();
    }

    private void tick() {
        show(clock, run != null && run.state().isActive());
        if (run != null && clock.isVisible()) {
            clock.setText(
                    (run.progress() == null ? "" : run.progress() + "%  ·  ") + Ages.stopwatch(run.since(), ui.now()));
        }
    }
}
