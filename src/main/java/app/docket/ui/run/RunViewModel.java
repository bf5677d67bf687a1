package app.docket.ui.run;

import app.docket.model.Access;
import app.docket.model.IssueKey;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.triage.Triage;
import app.docket.ui.common.Action;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** One issue's run, and what can be done to it. */
final class RunViewModel {
    final IssueKey key;
    final Action action;
    final StringProperty followUp = new SimpleStringProperty("");

    private final Triage triage;
    private final ReadOnlyObjectWrapper<Optional<Run>> run = new ReadOnlyObjectWrapper<>(Optional.empty());

    RunViewModel(Triage triage, IssueKey key, Action action) {
        this.triage = triage;
        this.key = key;
        this.action = action;

        refresh();
    }

    ReadOnlyObjectProperty<Optional<Run>> run() {
        return run.getReadOnlyProperty();
    }

    void refresh() {
        Optional<Run> current = triage.runs().find(key);
        if (!current.equals(run.get())) {
            run.set(current);
        }
    }

    Repository repository() {
        return triage.workspace().repo(key.repo()).repository();
    }

    /** Why a plan that is ready cannot be executed, or empty. */
    String executeObstacle() {
        Access access = repository().access();
        return access.isReadOnly() ? "Execute is off. " + access.reason() : "";
    }

    /** The text stays in the field unless it was taken. */
    void send() {
        if (act(() -> triage.runs().followUp(key, followUp.get()))) {
            followUp.set("");
        }
    }

    void stop() {
        act(() -> triage.runs().stop(key));
    }

    void retry() {
        act(() -> triage.runs().retry(key));
    }

    private boolean act(Runnable work) {
        boolean done = action.attempt(work);
        refresh();
        return done;
    }
}
