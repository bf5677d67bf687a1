package app.docket.ui.run;

import static java.util.Objects.requireNonNull;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunOrder;
import app.docket.model.Texts;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The cap of the session that replaces one which has spent its own. */
public final class NewCapViewModel {
    /** It starts at the old cap, so that Docket never suggests spending more than the team has chosen before. */
    final StringProperty cap;

    final Action action;
    private final ReadOnlyStringWrapper spend = new ReadOnlyStringWrapper("");
    private final Runs runs;
    private final IssueKey key;
    private final Run capped;
    private final int oldCap;

    public NewCapViewModel(Runs runs, IssueKey key, Action action) {
        this.action = action;
        this.runs = runs;
        this.key = key;
        capped = runs.get(key);
        oldCap = requireNonNull(capped.order().maxAcu());
        cap = new SimpleStringProperty(String.valueOf(oldCap));
        cap.subscribe(_ -> {
            spend.set("");
            action.attempt(() -> spend.set(describeSpend()));
        });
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

    /** Empty while what is typed is no cap, which the action's error then explains. */
    ReadOnlyStringProperty spend() {
        return spend.getReadOnlyProperty();
    }

    private String describeSpend() {
        Integer typed = RunOrder.parseCap(cap.get());
        return typed == null
                ? "The new session has no spend cap."
                : "The new session spends at most " + Texts.count(typed, "ACU") + " more.";
    }

    /** Says whether the session was ordered. */
    boolean start() {
        return action.attempt(() -> runs.retry(key, RunOrder.parseCap(cap.get())));
    }
}
