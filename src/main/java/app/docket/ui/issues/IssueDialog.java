package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Texts;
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
        Issue issue = ui.triage().workspace().issue(key);
        String url = ui.triage().workspace().repo(key.repo()).ref().issueUrl(key.number());
        ScrollPane text = scroll("The issue", new IssueView(ui, key));
        Sheet sheet = named(
                "issue-dialog",
                Sheet.wide(
                        "#" + issue.number() + "  " + Texts.oneLine(issue.title()),
                        halves(text, new RunPanel(ui, key, true))));
        sheet.addToHeader(
                button("Open on GitHub", Feather.EXTERNAL_LINK, () -> ui.openLink(url), Styles.FLAT, "quiet"));
        sheet.focusOn(text);
        ui.modals().show(sheet);
    }
}
