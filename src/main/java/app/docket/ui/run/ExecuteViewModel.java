package app.docket.ui.run;

import static java.util.Objects.requireNonNull;

import app.docket.agents.Ability;
import app.docket.copilot.HandOffs;
import app.docket.model.BranchName;
import app.docket.model.IssueKey;
import app.docket.model.Plan;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.triage.Agents;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The order to execute: by whom, on which branch, and the one plan that was on screen when it was asked for. */
public final class ExecuteViewModel {
    static final Agents.Choice COPILOT = new Agents.Choice("hand-off", "Copilot on GitHub", "", Set.of());

    final AgentChoiceViewModel choice;
    final StringProperty branch;
    final Action action;
    private final Runs runs;
    private final IssueKey key;
    private final Plan approved;
    private final HandOffs handOffs;
    private final Dialogs dialogs;
    private final Repository repository;
    private final String defaultBranch;
    private final List<String> warnings = new ArrayList<>();
    private final Agents.Choice ownSession;
    private final ReadOnlyBooleanWrapper canExecute = new ReadOnlyBooleanWrapper();
    private final ReadOnlyStringWrapper explanation = new ReadOnlyStringWrapper("");

    public ExecuteViewModel(
            Runs runs,
            Workspace workspace,
            HandOffs handOffs,
            Dialogs dialogs,
            AgentChoiceViewModel choice,
            IssueKey key,
            Action action) {
        this.runs = runs;
        this.handOffs = handOffs;
        this.dialogs = dialogs;
        this.choice = choice;
        this.key = key;
        this.action = action;
        Run run = runs.get(key);
        repository = workspace.repo(key.repo()).repository();
        defaultBranch = repository.defaultBranch();
        approved = requireNonNull(run.plan());
        warnings.addAll(approved.warnings());
        warnings.addAll(runs.outdated(key));
        runs.advice(key)
                .filter(advice -> advice.closes() && !approved.changesNoCode())
                .ifPresent(advice -> warnings.addFirst(
                        "The agent advises \"" + advice.outcome().name() + "\" instead."));
        if (runs.isWithCopilot(key)) {
            warnings.addFirst("Copilot already has this issue.");
        }
        ownSession = new Agents.Choice("own session", runs.agentOf(key).name() + ", in this session", "", Set.of());
        branch = new SimpleStringProperty(runs.suggestBranch(key));
        if (run.isDetached()) {
            choice.prefer(runs.agentOf(key), run.order());
        } else {
            choice.choices.add(ownSession);
            choice.agent.set(ownSession);
        }
        choice.offerLast(COPILOT);
        choice.onChange(this::check);
        branch.subscribe(_ -> check());
    }

    private void check() {
        explanation.set("");
        canExecute.set(action.attempt(() -> {
                    explanation.set(explain());
                    if (takesBranch()) {
                        BranchName.check(branch.get(), defaultBranch);
                    }
                })
                && choice.agent.get() != null);
    }

    /** While it is false, the action's error says what is wrong with the branch or the cap. */
    ReadOnlyBooleanProperty canExecute() {
        return canExecute.getReadOnlyProperty();
    }

    ReadOnlyStringProperty explanation() {
        return explanation.getReadOnlyProperty();
    }

    /** Copilot names its own. */
    boolean takesBranch() {
        return !COPILOT.equals(choice.agent.get());
    }

    private String explain() {
        Agents.Choice chosen = choice.agent.get();
        if (chosen == null) {
            return "";
        } else if (chosen.equals(COPILOT)) {
            return "Docket assigns the issue to Copilot with the plan as its instructions, if the repository offers that. "
                    + HandOffs.COST;
        } else if (chosen.equals(ownSession)) {
            return runs.agentOf(key).name() + work(runs.agentOf(key).can(Ability.OPENS_PULL_REQUESTS));
        }
        return "A new session" + work(chosen.can(Ability.OPENS_PULL_REQUESTS)) + " " + choice.spend(1);
    }

    private String work(boolean opensPull) {
        return opensPull
                ? " will implement the plan, run the tests and open a pull request against " + defaultBranch + "."
                : " will implement the plan in its checkout. You review the changes before anything is pushed.";
    }

    String warnings() {
        return String.join("\n", warnings);
    }

    String verb() {
        return warnings.isEmpty() ? "Execute" : "Execute anyway";
    }

    /** Closes the dialog once the order was taken. */
    void execute(Runnable close) {
        String name = branch.get();
        if (!takesBranch()) {
            handOff(close);
        } else if (ownSession.equals(choice.agent.get())) {
            action.attempt(() -> {
                runs.execute(key, name, approved);
                close.run();
            });
        } else {
            choice.whenReady(key.repo(), "", action, (agent, order) -> {
                runs.executeWith(key, name, approved, agent, order);
                close.run();
            });
        }
    }

    private void handOff(Runnable close) {
        dialogs.askForToken(new TokenRequest<Boolean>(
                repository.ref(),
                "Hand #" + key.number() + " to Copilot",
                "Docket will assign the issue to Copilot. That takes a person's token, not an App's.",
                "Assign",
                false,
                token -> handOffs.handOff(key, approved, token),
                sent -> {
                    close.run();
                    dialogs.tell(
                            sent ? Dialogs.Level.SUCCESS : Dialogs.Level.INFO,
                            sent
                                    ? "Copilot has #" + key.number() + "."
                                    : "Copilot had #" + key.number() + " already, so nothing was sent.");
                }));
    }
}
