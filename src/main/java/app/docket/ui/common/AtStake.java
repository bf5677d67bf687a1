package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.ConnectedRepo;
import app.docket.model.Meeting;
import app.docket.model.Run;
import app.docket.model.Texts;
import java.util.List;
import javafx.scene.control.CheckBox;
import javafx.scene.layout.VBox;

/** Tells what quitting, deleting or re-syncing would touch, and offers to stop the active runs. */
public final class AtStake extends VBox {
    private static final int LISTED = 6;

    private final CheckBox stop;
    private final List<Run> active;

    public AtStake(Ui ui, List<ConnectedRepo> repos, boolean stopByDefault, String ifNotStopped) {
        super(10);
        active = repos.stream()
                .flatMap(repo -> ui.triage().runs().of(repo.id()).stream())
                .filter(run -> run.state().isActive())
                .toList();
        stop = named("stop-runs", checkBox(active.size() == 1 ? "Stop it" : "Stop them", stopByDefault));
        if (!active.isEmpty()) {
            VBox list = column(
                    4,
                    label(
                            Texts.count(active.size(), "run") + (active.size() == 1 ? " is" : " are") + " active",
                            "caption"));
            active.stream()
                    .limit(LISTED)
                    .forEach(run -> list.getChildren()
                            .add(row(
                                    8,
                                    Badges.state(run),
                                    new EmojiLine("#" + run.issue().number() + " "
                                            + ui.triage()
                                                    .workspace()
                                                    .issue(run.issue())
                                                    .title()))));
            if (active.size() > LISTED) {
                list.getChildren().add(label("and " + (active.size() - LISTED) + " more", "muted"));
            }
            getChildren().addAll(list, stop, shownWhen(stop.selectedProperty().not(), wrapped(ifNotStopped, "hint")));
        }
        repos.stream()
                .flatMap(repo -> ui.triage().runs().of(repo.id()).stream())
                .map(Run::issue)
                .filter(ui.triage().local()::hasWorkAtRisk)
                .forEach(key -> getChildren()
                        .add(new Notice(
                                Notice.Tone.WARNING,
                                "#" + key.number() + " has changes that are not pushed.",
                                SavePatch.button(ui, key))));
        long unapplied = repos.stream()
                .flatMap(repo -> ui.triage().meetings().find(repo.id()).stream())
                .mapToLong(Meeting::unapplied)
                .sum();
        if (unapplied > 0) {
            getChildren().add(new Notice(Notice.Tone.WARNING, unapplied(unapplied)));
        }
        show(this, !isNothing());
    }

    public static String unapplied(long issues) {
        return (issues == 1 ? "1 issue has a decision that is" : issues + " issues have decisions that are")
                + " not applied yet.";
    }

    public boolean isNothing() {
        return getChildren().isEmpty();
    }

    public boolean stopsRuns() {
        return !active.isEmpty() && stop.isSelected();
    }

    public void onChoice(Runnable listener) {
        stop.selectedProperty().subscribe((_, _) -> listener.run());
    }
}
