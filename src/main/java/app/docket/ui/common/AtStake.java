package app.docket.ui.common;

import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.closing.Stakes;
import app.docket.model.ConnectedRepo;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.ui.ViewModels;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/** The part of a dialog that lists what quitting, deleting or re-syncing would lose, and offers to stop the active runs. */
public final class AtStake extends VBox {
    private static final int LISTED = 6;
    private static final int LONGEST_LOSS = 400;

    private final Ui ui;
    private final ClosingViewModel model;
    private final Function<Stakes, List<String>> lost;

    /** For a step after which Docket still holds the repositories, and whose own dialog says what it discards. */
    public AtStake(Ui ui, List<ConnectedRepo> repos, boolean stopByDefault, String ifNotStopped) {
        this(ui, ViewModels.of(ui).closing(repos, stopByDefault), ifNotStopped);
    }

    public AtStake(Ui ui, ClosingViewModel model, String ifNotStopped) {
        this(ui, model, () -> ifNotStopped, ClosingViewModel::unappliedDecisions);
    }

    AtStake(Ui ui, ClosingViewModel model, Supplier<String> ifNotStopped, Function<Stakes, List<String>> lost) {
        super(10);
        this.ui = ui;
        this.model = model;
        this.lost = lost;
        VBox list = column(4);
        CheckBox stop = named("stop-runs", checkBox("", false));
        stop.selectedProperty().bindBidirectional(model.stop());
        stop.disableProperty().bind(model.action().busy());
        Label hint = wrapped("", "hint");
        VBox going = column(10, list, stop, shownWhen(stop.selectedProperty().not(), hint));
        VBox losses = column(10);
        getChildren().addAll(going, losses);
        model.stakes().subscribe((Stakes stakes) -> {
            listRuns(list, stakes.going());
            stop.setText(stakes.going().size() == 1 ? "Stop it" : "Stop them");
            hint.setText(ifNotStopped.get());
            show(going, !stakes.going().isEmpty());
        });
        // Apart from the runs, whose progress would otherwise take the focus off a button here.
        model.stakes()
                .map(stakes -> List.of(stakes.unpushed(), lost.apply(stakes)))
                .subscribe(_ -> listLosses(losses));
        model.stakes().subscribe((Stakes _) -> show(this, !isNothing()));
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }

    private void listRuns(VBox list, List<Run> going) {
        list.getChildren().setAll(label(model.heading(), "caption"));
        going.stream()
                .limit(LISTED)
                .forEach(run ->
                        list.getChildren().add(row(8, Badges.state(run), new EmojiLine(model.title(run.issue())))));
        if (going.size() > LISTED) {
            list.getChildren().add(label("and " + (going.size() - LISTED) + " more", "muted"));
        }
    }

    private void listLosses(VBox list) {
        Stakes stakes = model.stakes().get();
        list.getChildren().clear();
        stakes.unpushed()
                .forEach(key -> list.getChildren()
                        .add(new Notice(
                                Notice.Tone.WARNING,
                                "#" + key.number() + " has changes that are not pushed.",
                                SavePatch.button(ui, key))));
        lost.apply(stakes)
                .forEach(loss ->
                        list.getChildren().add(new Notice(Notice.Tone.WARNING, Texts.shorten(loss, LONGEST_LOSS))));
        show(list, !list.getChildren().isEmpty());
    }

    public static String unapplied(long issues) {
        return Stakes.unapplied(issues);
    }

    public boolean isNothing() {
        Stakes stakes = model.stakes().get();
        return stakes.going().isEmpty()
                && stakes.unpushed().isEmpty()
                && lost.apply(stakes).isEmpty();
    }

    public boolean stopsRuns() {
        return model.stopsRuns();
    }

    public void onChoice(Runnable listener) {
        model.stop().subscribe((_, _) -> listener.run());
    }
}
