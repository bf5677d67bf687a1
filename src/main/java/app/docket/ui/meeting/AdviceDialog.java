package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.named;

import app.docket.model.IssueKey;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.run.AdviceCard;

/** A second look at advice that closes an issue or posts a comment. */
final class AdviceDialog {
    private AdviceDialog() {}

    static void show(Ui ui, IssueKey issue, Runnable take) {
        Sheet sheet = named(
                "second-look", Sheet.form("Take the advice on #" + issue.number() + "?", new AdviceCard(ui, issue)));
        sheet.addCancel();
        sheet.addPrimary("Take it", () -> {
            sheet.close();
            take.run();
        });
        // So that the arrow and page keys scroll a long comment.
        sheet.focusOn(sheet.lookup(".scroll-pane"));
        ui.modals().show(sheet);
    }
}
