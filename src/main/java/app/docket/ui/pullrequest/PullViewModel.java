package app.docket.ui.pullrequest;

import app.docket.model.Finding;
import app.docket.model.PullStatus;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.PullRequests;
import app.docket.ui.common.Action;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** One run's pull request as it was last read, and the findings that are ticked to go back to the agent. */
public final class PullViewModel {
    private final PullRequests pulls;
    private final Run run;
    private final Action action;
    private final ReadOnlyObjectWrapper<List<Finding>> ticked;

    public PullViewModel(PullRequests pulls, Run run, Action action) {
        this.pulls = pulls;
        this.run = run;
        this.action = action;
        this.ticked = new ReadOnlyObjectWrapper<>(pulls.ticked(run.issue()));
    }

    ReadOnlyObjectProperty<List<Finding>> ticked() {
        return ticked.getReadOnlyProperty();
    }

    boolean canFix() {
        return run.canFollowUp() && !ticked.get().isEmpty();
    }
    /** Why what was read may no longer hold, or empty. */
    String staleness() {
        return run.state() == RunState.PR_SUBMITTED && run.pullStatus() != null && run.currentPullStatus() == null
                ? "The agent has worked on it since. Refresh to see the result."
                : "";
    }

    static String blockers(PullStatus status) {
        return status.isReady() ? "None" : String.join("\n", status.blockers());
    }

    static String title(Finding finding) {
        return (finding.source() == Finding.Source.CHECK ? "Failed: " : "")
                + finding.author()
                + (finding.place().isEmpty() ? "" : ", " + finding.place());
    }

    void tick(Finding finding, boolean on) {
        pulls.tick(run.issue(), finding.id(), on);
        ticked.set(pulls.ticked(run.issue()));
    }

    void tickAll() {
        PullStatus status = run.pullStatus();
        if (status != null) {
            status.findings().forEach(finding -> pulls.tick(run.issue(), finding.id(), true));
            ticked.set(pulls.ticked(run.issue()));
        }
    }

    /** The offer to answer the threads whose fix was pushed, or empty. */
    String replyOffer() {
        int count = pulls.awaitingReply(run.issue()).size();
        return count == 0
                ? ""
                : "A fix was pushed. " + Texts.count(count, "thread") + " that you sent " + (count == 1 ? "is" : "are")
                        + " still open.";
    }

    void askToFix() {
        action.attempt(() -> pulls.askToFix(run.issue()));
    }
}
