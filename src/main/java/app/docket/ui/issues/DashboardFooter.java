package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.shownWhen;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.tooltip;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.deciding.OutcomeDialog;
import app.docket.ui.pullrequest.PullsDialog;
import app.docket.ui.run.ScopeDialog;
import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.kordamp.ikonli.feather.Feather;

/** How the runs stand, and what can be done to many at once. */
final class DashboardFooter extends HBox {
    final Button scope;
    final Button decide;

    DashboardFooter(Ui ui, DashboardViewModel model, IssueTable table, Supplier<RestoreOfferViewModel> restore) {
        super(10);
        getStyleClass().add("page-footer");
        setAlignment(Pos.CENTER_LEFT);
        ObservableList<IssueRow> selected = table.getSelectionModel().getSelectedItems();
        Label summary = named("summary", label("", "muted"));
        summary.textProperty().bind(model.summary());
        Hyperlink update = named("update-list", shownWhen(model.outdated(), link("Update list", model::arrange)));
        update.setTooltip(tooltip("Runs have moved on. Rows stay where they are until you update the list."));
        Button stopAll =
                named("stop-all", button("Stop all", Feather.SQUARE, () -> confirmStop(ui, model), Styles.SMALL));
        Button retry =
                named("retry-failed", button("Retry failed", Feather.ROTATE_CW, model::retryFailed, Styles.SMALL));
        scope = named(
                "scope-many",
                button("", Feather.ZAP, () -> ScopeDialog.show(ui, model.toScope(selected)), Styles.SMALL));
        scope.setTooltip(tooltip("Select several rows with Ctrl or Shift to scope only those (Ctrl+G)"));
        decide = named(
                "decide-many",
                button(
                        "",
                        Feather.CHECK_SQUARE,
                        () -> OutcomeDialog.show(ui, model.repoId(), DashboardViewModel.numbers(selected)),
                        Styles.SMALL));
        decide.setTooltip(tooltip("Stage one outcome for the selected issues (Ctrl+D)"));
        Hyperlink left = named("show-left", shownWhen(model.leftTitle().isNotEmpty(), link("", model::toggleLeft)));
        left.textProperty().bind(model.leftTitle());
        scope.textProperty().bind(model.scopeTitle(selected));
        scope.disableProperty().bind(model.visible().isEqualTo(List.of()));
        decide.textProperty().bind(Bindings.size(selected).map(count -> "Decide " + count + "…"));
        decide.disableProperty().bind(Bindings.isEmpty(selected));
        shownWhen(Bindings.isNotEmpty(selected), decide);
        getChildren()
                .addAll(
                        summary,
                        update,
                        left,
                        shownWhen(model.canStopAll(), stopAll),
                        shownWhen(model.canRetryFailed(), retry),
                        spacer(),
                        decide,
                        named(
                                "look-for-sessions",
                                iconButton(
                                        restore.get().lookTitle(),
                                        Feather.DOWNLOAD_CLOUD,
                                        () -> restore.get().look())),
                        named(
                                "pulls",
                                button(
                                        "Pull requests",
                                        Feather.GIT_PULL_REQUEST,
                                        () -> PullsDialog.show(ui, model.repoId(), key -> IssueDialog.show(ui, key)),
                                        Styles.SMALL)),
                        scope);
    }

    private static void confirmStop(Ui ui, DashboardViewModel model) {
        Sheet sheet = Sheet.form(
                model.stopQuestion(),
                wrapped("Their sessions end, and queued ones never start. Plans so far are kept."));
        sheet.addCancel();
        sheet.addPrimary(
                "Stop all",
                () -> {
                    model.stopAll();
                    sheet.close();
                },
                Styles.DANGER);
        ui.modals().show(sheet);
    }
}
