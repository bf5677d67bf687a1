package app.docket.ui.issues;

import app.docket.advice.Advice;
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

/** One line of the table. It changes in place, so that an update moves nothing. */
final class IssueRow {
    final IssueKey key;

    private final ReadOnlyObjectWrapper<Facts> facts;
    private volatile Lazy<String> searchText;

    /**
     * All that the line shows.
     *
     * @param queued false once the issue has left the queue
     */
    record Facts(
            Issue issue,
            boolean queued,
            @Nullable Run run,
            @Nullable Advice advice) {}

    IssueRow(IssueKey key, Issue issue) {
        this.key = key;
        this.facts = new ReadOnlyObjectWrapper<>(new Facts(issue, true, null, null));
        this.searchText = textOf(issue);
    }

    private static Lazy<String> textOf(Issue issue) {
        return new Lazy<>(() -> IssueFilter.searchText(issue));
    }

    ReadOnlyObjectProperty<Facts> facts() {
        return facts.getReadOnlyProperty();
    }

    void update(Facts current) {
        Issue issue = current.issue();
        if (!issue.title().equals(issue().title()) || !issue.body().equals(issue().body())) {
            searchText = textOf(issue);
        }
        if (!current.equals(facts.get())) {
            facts.set(current);
        }
    }

    Issue issue() {
        return facts.get().issue();
    }

    boolean isQueued() {
        return facts.get().queued();
    }

    /** Safe on any thread. */
    Lazy<String> searchText() {
        return searchText;
    }

    Optional<Run> run() {
        return Optional.ofNullable(facts.get().run());
    }

    RunState state() {
        return RunState.of(facts.get().run());
    }

    /** The advised outcome's name, or empty. */
    String advised() {
        Advice advice = facts.get().advice();
        return advice == null ? "" : advice.outcome().name();
    }

    boolean isQuickWin() {
        return run().filter(Run::canExecute)
                .map(Run::plan)
                .filter(Plan::isQuickWin)
                .isPresent();
    }

    Confidence confidence() {
        return run().map(Run::confidence).orElse(Confidence.UNKNOWN);
    }

    /** Issues without an estimate sort last. */
    double hours() {
        return run().map(Run::plan).map(Plan::estimatedHours).orElse(Double.MAX_VALUE);
    }
}
