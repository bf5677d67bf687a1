package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.triage.Runs;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.pullrequest.PullsDialog;
import app.docket.ui.run.ScopeDialog;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** How the runs stand, and what can be done to many at once. */
final class DashboardFooter extends HBox {
    final Button scope;

    DashboardFooter(Ui ui, DashboardViewModel model, IssueTable table, RestoreOffer restore) {
        super(10);
        getStyleClass().add("page-footer");
        setAlignment(Pos.CENTER_LEFT);
        RepoId repo = model.repo().get().id();
        Runs runs = ui.triage().runs();
        Label summary = named("summary", label("", "muted"));
        summary.textProperty().bind(model.summary());
        Hyperlink update = named("update-list", shownWhen(model.outdated(), link("Update list", model::arrange)));
        update.setTooltip(tooltip("Runs have moved on. Rows stay where they are until you update the list."));
        Button stopAll =
                named("stop-all", button("Stop all", Feather.SQUARE, () -> confirmStop(ui, repo), Styles.SMALL));
        Button retry = named(
                "retry-failed", button("Retry failed", Feather.ROTATE_CW, () -> runs.retryFailed(repo), Styles.SMALL));
        scope = named(
                "scope-many", button("", Feather.ZAP, () -> ScopeDialog.show(ui, chosen(model, table)), Styles.SMALL));
        scope.setTooltip(tooltip("Select several rows with Ctrl or Shift to scope only those (Ctrl+G)"));
        Runnable label = () -> {
            int selected = table.getSelectionModel().getSelectedItems().size();
            scope.setText(
                    selected > 1
                            ? "Scope " + selected + " selected"
                            : "Scope all " + model.visible().get().size());
            scope.setDisable(model.visible().get().isEmpty());
        };
        model.visible().subscribe(_ -> label.run());
        table.getSelectionModel().getSelectedItems().subscribe(label);
        whileShowing(
                this,
                () -> ui.live().afterChanges(() -> {
                    List<Run> all = runs.of(repo);
                    show(stopAll, all.stream().anyMatch(Run::needsStopping));
                    show(retry, all.stream().anyMatch(Run::canRetryInBulk));
                }));
        getChildren()
                .addAll(
                        summary,
                        update,
                        stopAll,
                        retry,
                        spacer(),
                        named(
                                "look-for-sessions",
                                iconButton("Restore earlier Devin sessions", Feather.DOWNLOAD_CLOUD, restore::look)),
                        named(
                                "pulls",
                                button(
                                        "Pull requests",
                                        Feather.GIT_PULL_REQUEST,
                                        () -> PullsDialog.show(ui, repo, key -> IssueDialog.show(ui, key)),
                                        Styles.SMALL)),
                        scope);
    }

    /** One selected row is only where the keyboard is. */
    private static List<IssueKey> chosen(DashboardViewModel model, IssueTable table) {
        List<IssueRow> selected = table.getSelectionModel().getSelectedItems();
        return (selected.size() > 1 ? selected : model.visible().get())
                .stream().map(row -> row.key).toList();
    }

    private static void confirmStop(Ui ui, RepoId repo) {
        long active =
                ui.triage().runs().of(repo).stream().filter(Run::needsStopping).count();
        Sheet sheet = Sheet.form(
                "Stop " + Texts.count(active, "run") + "?",
                wrapped("Their sessions end, and queued ones never start. Plans so far are kept."));
        sheet.addCancel();
        sheet.addPrimary(
                "Stop all",
                () -> {
                    ui.triage().runs().stopAll(ui.triage().runs().of(repo));
                    sheet.close();
                },
                Styles.DANGER);
        ui.modals().show(sheet);
    }
}
