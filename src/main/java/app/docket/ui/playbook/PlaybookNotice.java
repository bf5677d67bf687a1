package app.docket.ui.playbook;

import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import javafx.scene.layout.VBox;

/** A banner with what is wrong with the playbook. It takes no room when nothing is, and stays away once dismissed. */
public final class PlaybookNotice extends VBox {
    public PlaybookNotice(Ui ui, RepoId repo) {
        setId("playbook-notice");
        PlaybookViewModel model = ViewModels.of(ui).playbook(repo);
        String dismissed = "playbook-dismissed " + repo;
        Notice notice = styled(
                new Notice(Notice.Tone.WARNING, "", link("Details", () -> PlaybookDialog.open(ui, repo))), "banner");
        notice.getChildren().add(link("Dismiss", () -> {
            ui.drafts().put(dismissed, model.shown().get().warning());
            notice.setMessage("");
        }));
        model.shown()
                .subscribe(shown ->
                        notice.setMessage(shown.warning().equals(ui.drafts().get(dismissed)) ? "" : shown.warning()));
        getChildren().add(notice);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }
}
