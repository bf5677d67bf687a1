package app.docket.ui.run;

import static java.util.Objects.requireNonNull;

import app.docket.agents.Ability;
import app.docket.model.BranchName;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.triage.Agent;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The order to execute: its branch, and the one plan that was on screen when it was asked for. */
public final class ExecuteViewModel {
    final StringProperty branch;
    final Action action;
    private final Runs runs;
    private final IssueKey key;
    private final Plan approved;
    private final Agent agent;
    private final String defaultBranch;
    private final ReadOnlyBooleanWrapper canExecute = new ReadOnlyBooleanWrapper();

    public ExecuteViewModel(Runs runs, Workspace workspace, IssueKey key, Action action) {
        this.runs = runs;
        this.key = key;
        this.action = action;
        defaultBranch = workspace.repo(key.repo()).repository().defaultBranch();
        approved = requireNonNull(runs.get(key).plan());
        agent = runs.agentOf(key);
        branch = new SimpleStringProperty(runs.suggestBranch(key));
        branch.subscribe(name -> canExecute.set(action.attempt(() -> BranchName.check(name, defaultBranch))));
    }
    /** While it is false, the action's error says what is wrong with the branch. */
    ReadOnlyBooleanProperty canExecute() {
        return canExecute.getReadOnlyProperty();
    }

    String explanation() {
        return agent.name()
                + (agent.can(Ability.OPENS_PULL_REQUESTS)
                        ? " will implement the plan, run the tests and open a pull request against " + defaultBranch
                                + "."
                        : " will implement the plan in its checkout. You review the changes before anything is pushed.");
    }

    String warnings() {
        return String.join("\n", approved.warnings());
    }

    String verb() {
        return approved.warnings().isEmpty() ? "Execute" : "Execute anyway";
    }
    /** Says whether the order was taken. */
    boolean execute() {
        return action.attempt(() -> runs.execute(key, branch.get(), approved));
    }
}
