package app.docket.ui.deciding;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Ui;
import app.docket.ui.picker.PromptDialog;
import java.util.List;

/** Gives several rows of the table one outcome. */
public final class OutcomeDialog {
    private OutcomeDialog() {}

    /** They join the meeting, or start one. */
    public static void show(Ui ui, RepoId repo, List<Integer> selected) {
        PromptDialog.show(ui, ViewModels.of(ui).decisions(repo).decideSeveral(selected));
    }
}
