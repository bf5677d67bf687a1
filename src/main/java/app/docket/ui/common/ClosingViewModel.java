package app.docket.ui.common;

import app.docket.closing.Closing;
import app.docket.closing.Drain;
import app.docket.closing.Stakes;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Workspace;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleBooleanProperty;

/** What quitting, deleting or re-syncing would touch, the choice to stop the runs, and the wait for what was ordered. */
public final class ClosingViewModel {
    private final Closing closing;
    private final Workspace workspace;
    private final Action action;
    private final ReadOnlyObjectWrapper<Stakes> stakes;
    private final BooleanProperty stop = new SimpleBooleanProperty();

    public ClosingViewModel(Closing closing, Workspace workspace, Action action, boolean stopByDefault) {
        this.closing = closing;
        this.workspace = workspace;
        this.action = action;
        this.stakes = new ReadOnlyObjectWrapper<>(closing.stakes());
        stop.set(stopByDefault);
    }

    public ReadOnlyObjectProperty<Stakes> stakes() {
        return stakes.getReadOnlyProperty();
    }

    public BooleanProperty stop() {
        return stop;
    }

    public Action action() {
        return action;
    }

    public void refresh() {
        stakes.set(closing.stakes());
    }

    public boolean stopsRuns() {
        return stop.get() && !stakes.get().going().isEmpty();
    }

    public String heading() {
        List<Run> going = stakes.get().going();
        boolean sure = going.stream().allMatch(run -> run.state().isActive());
        return Texts.count(going.size(), "run") + (!sure ? " may be" : going.size() == 1 ? " is" : " are") + " active";
    }

    public String title(IssueKey issue) {
        return "#" + issue.number() + " " + workspace.issue(issue).title();
    }

    /** The one loss to warn of before a step that keeps the repository. */
    static List<String> unappliedDecisions(Stakes stakes) {
        return stakes.unapplied() == 0 ? List.of() : List.of(Stakes.unapplied(stakes.unapplied()));
    }

    /** What becomes of the runs when Docket lets go of them unstopped. */
    String ifLeft() {
        int queued = stakes.get().queued().size();
        return "Sessions in the cloud that are not stopped go on, and go on spending."
                + (queued == 0 ? "" : " " + Texts.count(queued, "queued run") + " will not start.");
    }

    /** Goes on once all that was ordered has arrived. Otherwise the action's error says what has not. */
    public void confirm(Runnable close) {
        if (action.busy().get()) {
            return;
        }
        Drain drain = closing.begin(stopsRuns() ? Closing.Choice.STOP_RUNS : Closing.Choice.LEAVE_RUNS);
        action.run(
                () -> {
                    List<String> left = drain.await(Drain.PATIENCE);
                    if (!left.isEmpty()) {
                        throw new Failure(Failure.Kind.UNCLEAR, String.join("\n", left));
                    }
                    return true;
                },
                _ -> close.run());
    }
}
