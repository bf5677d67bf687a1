package app.docket.ui.pullrequest;

import app.docket.model.Ages;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.ui.common.Notice;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The one action that reads all of a repository's pull requests. */
final class RefreshPulls {
    private RefreshPulls() {}

    static Button button(Ui ui, RepoId repo) {
        return Widgets.named(
                "refresh-pulls",
                Widgets.button("Refresh pull requests", Feather.REFRESH_CW, () -> ask(ui, repo), Styles.SMALL));
    }

    private static void ask(Ui ui, RepoId repo) {
        Repository repository = ui.triage().workspace().repo(repo).repository();
        new TokenPrompt(
                        repository.ref(),
                        "Refresh pull requests",
                        "Docket will read the state, checks and reviews of "
                                + Texts.count(ui.triage().pulls().of(repo).size(), "pull request")
                                + ". It changes nothing.",
                        "Refresh",
                        !repository.isPrivate())
                .show(
                        ui,
                        token -> ui.triage().pulls().refresh(repo, token),
                        problems -> problems.forEach(problem -> ui.toasts().show(Notice.Tone.DANGER, problem)));
    }

    /** Keeps itself current while it shows. */
    static Label lastRead(Ui ui, @Nullable PullStatus status) {
        Label label = Widgets.fixed("", "hint");
        Widgets.whileShowing(
                label,
                () -> Widgets.every(
                        30,
                        () -> label.setText(
                                status == null ? "not read yet" : "read " + Ages.ago(status.readAt(), ui.now()))));
        return label;
    }
}
