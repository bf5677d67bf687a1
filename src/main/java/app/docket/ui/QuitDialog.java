package app.docket.ui;

import static app.docket.ui.common.Widgets.named;

import app.docket.ui.common.ClosingDialog;
import app.docket.ui.common.ClosingViewModel;
import app.docket.ui.common.Ui;

/** Quits at once when nothing would be lost, and asks first otherwise. */
final class QuitDialog {
    static final String ID = "quit-dialog";

    private QuitDialog() {}

    static void confirm(Ui ui, Runnable quit) {
        ClosingViewModel model = ViewModels.of(ui).quitting();
        if (model.stakes().get().isNothing()) {
            quit.run();
            return;
        }
        String text =
                "Docket forgets its issues, plans and decisions when it quits. Sessions in the cloud can be restored.";
        ui.modals().show(named(ID, ClosingDialog.of(ui, model, "Quit Docket?", text, "Quit", quit)));
    }
}
