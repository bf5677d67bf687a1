package app.docket.ui.pullrequest;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.emptyState;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.IssueKey;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.triage.PullRequests;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Separator;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** All of a repository's pull requests from runs, and how far confidence predicted them. */
public final class PullsDialog {
    private PullsDialog() {}

    public static void show(Ui ui, RepoId repo, Consumer<IssueKey> openIssue) {
        PullListViewModel model = ViewModels.of(ui).pullList(repo);
        VBox content = column(10);
        Sheet sheet = named("pulls-dialog", Sheet.form("Pull requests", content));
        Button refresh = PullRefreshControls.button(ui, repo);
        whileShowing(content, () -> ui.live().afterChanges(model::refresh));
        model.tracked().subscribe(pulls -> {
            refresh.setDisable(pulls.isEmpty() && model.awaited().isEmpty());
            if (pulls.isEmpty()) {
                content.getChildren()
                        .setAll(emptyState(
                                Feather.GIT_PULL_REQUEST,
                                "No pull requests yet",
                                model.awaited().isEmpty()
                                        ? "They appear here once a plan is executed, or an earlier session is restored."
                                        : model.awaited()));
            } else {
                content.getChildren()
                        .setAll(
                                label("Is confidence worth trusting?", "section"),
                                new ConfidenceChart(model.tally()),
                                new Separator(),
                                new Notice(Notice.Tone.INFO, model.awaited()));
                pulls.forEach(pull -> content.getChildren().add(line(ui, model, pull, openIssue)));
            }
        });
        sheet.addToHeader(refresh);
        sheet.focusOn(refresh);
        ui.modals().show(sheet);
    }

    private static Node line(
            Ui ui, PullListViewModel model, PullRequests.Tracked tracked, Consumer<IssueKey> openIssue) {
        PullStatus status = tracked.status();
        String issue = "for #" + tracked.issue().number();
        return row(
                10,
                styled(
                        link(
                                "#" + tracked.pull().number(),
                                () -> ui.openLink(tracked.pull().url())),
                        "pull-number"),
                styled(
                        model.canOpen(tracked.issue())
                                ? link(issue, () -> openIssue.accept(tracked.issue()))
                                : fixed(issue, "muted"),
                        "pull-issue"),
                status == null ? new Region() : Badges.pull(status),
                spacer(),
                Badges.confidence(tracked.confidence()),
                styled(PullRefreshControls.lastRead(ui, status), "pull-read"));
    }
}
