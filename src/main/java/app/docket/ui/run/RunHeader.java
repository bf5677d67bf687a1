package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.every;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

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
import org.kordamp.ikonli.feather.Feather;

/** What a run is doing, for how long and at what cost, with Stop and Retry. */
final class RunHeader extends VBox {
    private final Ui ui;
    private final HBox badge = named("run-state", row(0));
    private final Label outdated = named("outdated-mark", fixed("Outdated", "pill", "tone-warning"));
    private final Label clock = fixed("", "muted");
    private final Label cost = named("cost", label("", "muted"));
    private final Label doing = named("doing", label("", "muted"));
    private final ProgressBar progress = styled(new ProgressBar(), Styles.SMALL);
    private final Button stop;
    private final Button retry;
    private final Button startOver;
    private final Button session;
    private final RunViewModel model;

    RunHeader(Ui ui, RunViewModel model) {
        super(6);
        this.ui = ui;
        this.model = model;
        getStyleClass().add("run-header");
        setMinHeight(USE_PREF_SIZE);
        stop = named("stop", button("Stop", Feather.SQUARE, model::stop, Styles.SMALL));
        retry = named(
                "retry",
                button(
                        "Retry",
                        Feather.ROTATE_CW,
                        () -> model.retry(() -> NewCapDialog.show(ui, model.key)),
                        Styles.SMALL));
        startOver = named(
                "start-over",
                iconButton(
                        "Scope again from the start", Feather.REPEAT, () -> ScopeDialog.show(ui, List.of(model.key))));
        session = named(
                "session",
                button(
                        "",
                        Feather.EXTERNAL_LINK,
                        () -> ui.openLink(model.sessionUrl()),
                        Styles.SMALL,
                        Styles.FLAT,
                        "quiet"));
        progress.setMaxWidth(Double.MAX_VALUE);
        progress.setAccessibleText("Progress");
        doing.setWrapText(true);
        getChildren()
                .addAll(
                        row(8, badge, outdated, clock, cost, spacer(), session, startOver, retry, stop),
                        progress,
                        doing,
                        Notice.errorsOf(model.action));
        whileShowing(this, () -> model.run().subscribe(current -> current.ifPresent(this::update))::unsubscribe);
        whileShowing(
                this, () -> model.outdated().subscribe(changes -> show(outdated, !changes.isEmpty()))::unsubscribe);
        whileShowing(this, () -> every(1, this::tick));
    }

    private void update(Run current) {
        badge.getChildren().setAll(Badges.state(current));
        cost.setText(
                current.session() == null ? model.origin() : current.session().cost());
        doing.setText(Emoji.spelledOut(Texts.shorten(current.doing(), 240)));
        show(doing, !doing.getText().isEmpty());
        Integer percent = current.progress();
        // An empty bar and the running clock say "under way" without the cost of an animation.
        progress.setProgress(percent == null ? 0 : percent / 100.0);
        show(progress, current.state().isWorking());
        show(stop, current.needsStopping());
        show(retry, current.canRetry());
        retry.setText(RunRemarks.retryLabel(current));
        show(startOver, current.canStartOver());
        show(session, Ui.isWebLink(model.sessionUrl()));
        session.setText("Open in " + model.agentName());
        session.setContentDisplay(current.canRetry() ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT);
        tick();
    }

    private void tick() {
        clock.setText(model.clock(ui.now()));
        show(clock, !clock.getText().isEmpty());
    }
}
