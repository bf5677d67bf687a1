package app.docket.ui.playbook;

import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** A banner with what is wrong with the playbook. It takes no room when nothing is, and stays away once dismissed. */
public final class PlaybookNotice extends VBox {
    public PlaybookNotice(Ui ui, ObservableValue<RepoId> repo) {
        setId("playbook-notice");
        ObservableValue<PlaybookViewModel> model = repo.map(ViewModels.of(ui)::playbook);
        Notice notice = styled(
                new Notice(
                        Notice.Tone.WARNING,
                        "",
                        link("Details", () -> PlaybookDialog.open(ui, repo.getValue())),
                        link("Dismiss", () -> model.getValue().dismiss())),
                "banner");
        model.flatMap(PlaybookViewModel::banner).subscribe(notice::setMessage);
        getChildren().add(notice);
        whileShowing(this, () -> ui.live().afterChanges(() -> model.getValue().refresh()));
    }
}
