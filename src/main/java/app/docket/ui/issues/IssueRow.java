package app.docket.ui.issues;

import app.docket.model.Confidence;
import app.docket.model.Issue;
import app.docket.model.IssueFilter;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.triage.Lazy;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** One line of the table. Its run changes in place, so that an update moves nothing. */
final class IssueRow {
    final IssueKey key;
    final Issue issue;
    final Lazy<String> searchText;

    private final ReadOnlyObjectWrapper<Optional<Run>> run = new ReadOnlyObjectWrapper<>(Optional.empty());

    IssueRow(IssueKey key, Issue issue) {
        this.key = key;
        this.issue = issue;
        this.searchText = new Lazy<>(() -> IssueFilter.searchText(issue));
    }

    ReadOnlyObjectProperty<Optional<Run>> runProperty() {
        return run.getReadOnlyProperty();
    }

    @Nullable
    Run run() {
        return run.get().orElse(null);
    }

    RunState state() {
        return RunState.of(run());
    }

    /** Null unless the plan is ready to be executed. */
    @Nullable
    Plan readyPlan() {
        return run.get().filter(Run::canExecute).map(Run::plan).orElse(null);
    }

    Confidence confidence() {
        return run.get().map(Run::confidence).orElse(Confidence.UNKNOWN);
    }

    /** Issues without an estimate sort last. */
    double hours() {
        return run.get().map(Run::plan).map(Plan::estimatedHours).orElse(Double.MAX_VALUE);
    }

    void setRun(Optional<Run> current) {
        if (!current.equals(run.get())) {
            run.set(current);
        }
    }
}
