package app.docket.ui.pullrequest;

import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The button that reads a repository's pull requests, and the label that says when one was read. */
final class PullRefreshControls {
    private PullRefreshControls() {}

    static Button button(Ui ui, RepoId repo) {
        return Widgets.named(
                "refresh-pulls",
                Widgets.button(
                        "Refresh pull requests",
                        Feather.REFRESH_CW,
                        ViewModels.of(ui).pullList(repo)::readFromGitHub,
                        Styles.SMALL));
    }

    /** Keeps itself current while it shows. */
    static Label lastRead(Ui ui, @Nullable PullStatus status) {
        Label label = Widgets.fixed("", "hint");
        Widgets.whileShowing(
                label, () -> Widgets.every(30, () -> label.setText(PullListViewModel.lastRead(status, ui.now()))));
        return label;
    }
}
