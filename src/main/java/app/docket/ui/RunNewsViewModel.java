package app.docket.ui;

import static java.util.Objects.requireNonNull;

import app.docket.model.IssueKey;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.triage.Change;
import app.docket.triage.Runs;
import app.docket.ui.common.Dialogs;

/** Tells of runs that are not on screen. */
final class RunNewsViewModel {
    private final Runs runs;
    private final Dialogs dialogs;

    RunNewsViewModel(Runs runs, Dialogs dialogs) {
        this.runs = runs;
        this.dialogs = dialogs;
    }

    void announce(Change change) {
        if (change instanceof Change.OfRun(IssueKey key, RunState before, Run run)
                && run != null
                && run.state() != before
                && before != RunState.OPEN
                && !runs.isWatched(key)) {
            String issue = "#" + key.number();
            switch (run.state()) {
                case NEEDS_INPUT -> dialogs.tell(Dialogs.Level.WARNING, issue + " needs input.");
                case READY_TO_PUSH -> dialogs.tell(Dialogs.Level.INFO, issue + " is ready for your review.");
                case PR_SUBMITTED ->
                    dialogs.tell(
                            Dialogs.Level.SUCCESS,
                            issue + " has pull request #"
                                    + requireNonNull(run.pull()).number() + ".");
                case FAILED ->
                    dialogs.tell(
                            Dialogs.Level.DANGER,
                            issue + " failed. "
                                    + Texts.shorten(Texts.oneLine(run.message()).replaceFirst("(?<=\\.) .*", ""), 140));
                default -> {}
            }
        }
    }
}
