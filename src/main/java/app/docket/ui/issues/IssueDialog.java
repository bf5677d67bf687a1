package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.halves;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.scroll;

import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.run.RunPanel;
import atlantafx.base.theme.Styles;
import javafx.scene.control.ScrollPane;
import org.kordamp.ikonli.feather.Feather;

/** One issue beside its run. Closing it leaves the run going. */
public final class IssueDialog {
    private IssueDialog() {}

    public static void show(Ui ui, IssueKey key) {
        IssueViewModel model = ViewModels.of(ui).issue(key);
        ScrollPane text = scroll("The issue", new IssueView(ui, model));
        Sheet sheet = named("issue-dialog", Sheet.ofIssue(model.title(), halves(text, new RunPanel(ui, key, true))));
        sheet.addToHeader(
                button("Open on GitHub", Feather.EXTERNAL_LINK, () -> ui.openLink(model.url()), Styles.FLAT, "quiet"));
        sheet.focusOn(text);
        ui.modals().show(sheet);
    }
}
