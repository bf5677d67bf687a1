package app.docket.ui.pullrequest;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.triage.PullRequests;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import java.util.List;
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
        VBox content = column(10);
        Sheet sheet = named("pulls-dialog", Sheet.form("Pull requests", content));
        Button refresh = RefreshPulls.button(ui, repo);
        whileShowing(
                content,
                () -> ui.live().afterChanges(() -> {
                    List<PullRequests.Tracked> pulls = ui.triage().pulls().of(repo);
                    if (pulls.equals(content.getUserData())) {
                        return;
                    }
                    content.setUserData(pulls);
                    refresh.setDisable(pulls.isEmpty());
                    if (pulls.isEmpty()) {
                        content.getChildren()
                                .setAll(
                                        emptyState(
                                                Feather.GIT_PULL_REQUEST,
                                                "No pull requests yet",
                                                "They appear here once a plan is executed, or an earlier session is restored."));
                    } else {
                        content.getChildren()
                                .setAll(
                                        label("Is confidence worth trusting?", "section"),
                                        new ConfidenceChart(ui.triage().pulls().tally(repo)),
                                        new Separator());
                        pulls.forEach(pull -> content.getChildren().add(line(ui, pull, openIssue)));
                    }
                }));
        sheet.addToHeader(refresh);
        sheet.focusOn(refresh);
        ui.modals().show(sheet);
    }

    private static Node line(Ui ui, PullRequests.Tracked tracked, Consumer<IssueKey> openIssue) {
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
                        ui.triage().runs().find(tracked.issue()).isPresent()
                                ? link(issue, () -> openIssue.accept(tracked.issue()))
                                : fixed(issue, "muted"),
                        "pull-issue"),
                status == null ? new Region() : Badges.pull(status),
                spacer(),
                Badges.confidence(tracked.confidence()),
                styled(RefreshPulls.lastRead(ui, status), "pull-read"));
    }
}
