package app.docket.ui.run;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Runs;
import app.docket.ui.common.Action;
import java.util.List;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** The agent for a plan that has no session: to send it a follow-up now, or for whatever the meeting decides. */
public final class NextSessionViewModel {
    final AgentChoiceViewModel choice;
    final Action action;
    private final Runs runs;
    private final IssueKey key;
    private final String followUp;
    private final ReadOnlyStringWrapper spend = new ReadOnlyStringWrapper("");

    /** @param followUp empty to send nothing, and choose for all of the repository's saved plans */
    public NextSessionViewModel(Runs runs, AgentChoiceViewModel choice, IssueKey key, String followUp, Action action) {
        this.runs = runs;
        this.choice = choice;
        this.key = key;
        this.followUp = followUp;
        this.action = action;
        choice.prefer(runs.agentOf(key), runs.get(key).order());
        choice.onChange(() -> {
            spend.set("");
            action.attempt(() -> spend.set(
                    followUp.isEmpty()
                            ? choice.spend(1).replaceFirst("^1 issue", "Each session is")
                            : choice.spend(1)));
        });
    }

    String title() {
        return followUp.isEmpty() ? "Agent for saved plans" : "Follow up on #" + key.number();
    }

    String explanation() {
        return followUp.isEmpty()
                ? "This applies to " + Texts.count(keys().size(), "plan")
                        + " without a session. Nothing starts until you follow up or execute."
                : "This plan has no session. A new one starts with the issue, the plan and your follow-up.";
    }

    String verb() {
        return followUp.isEmpty() ? "Use this agent" : "Start and send";
    }

    ReadOnlyStringProperty spend() {
        return spend.getReadOnlyProperty();
    }

    private List<IssueKey> keys() {
        return runs.of(key.repo()).stream()
                .filter(run -> run.issue().equals(key) || (followUp.isEmpty() && run.isDetached()))
                .map(Run::issue)
                .toList();
    }

    void confirm(Runnable close) {
        choice.whenReady(key.repo(), "", action, (agent, order) -> {
            keys().forEach(each -> runs.handOver(each, agent, order));
            if (!followUp.isEmpty()) {
                runs.followUp(key, followUp);
            }
            close.run();
        });
    }
}
