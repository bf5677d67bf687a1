package app.docket.ui.run;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.Runs;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The cap of the session that replaces one which has spent its own. */
final class NewCapViewModel {
    /** It starts at the old cap, so that Docket never suggests spending more than the team has chosen before. */
    final StringProperty cap;

    private final Runs runs;
    private final IssueKey key;
    private final Run capped;
    private final int oldCap;

    NewCapViewModel(Runs runs, IssueKey key) {
        this.runs = runs;
        this.key = key;
        capped = runs.get(key);
        oldCap = requireNonNull(capped.order().maxAcu());
        cap = new SimpleStringProperty(String.valueOf(oldCap));
    }

    String explanation() {
        String carried = capped.pull() != null
                ? "gets the plan, and goes on with pull request #"
                        + capped.pull().number()
                : capped.branch() != null
                        ? "gets the plan, and executes it on " + capped.branch()
                        : capped.hasPlan()
                                ? "gets the plan so far, and goes on scoping"
                                : "scopes the issue from the start";
        return "The session's cap of " + Texts.count(oldCap, "ACU") + " cannot be raised. A new session " + carried
                + ". Changes that the old one had not pushed are not carried over.";
    }

    /** Throws a {@link Failure} when what is typed is no cap. */
    String spend() {
        Integer typed = RunOrder.parseCap(cap.get());
        return typed == null
                ? "The new session has no spend cap."
                : "The new session spends at most " + Texts.count(typed, "ACU") + " more.";
    }

    void start() {
        runs.retry(key, RunOrder.parseCap(cap.get()));
    }
}
