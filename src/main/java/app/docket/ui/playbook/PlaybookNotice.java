package app.docket.ui.playbook;

import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.RepoId;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** A banner with what is wrong with the playbook. It takes no room when nothing is, and stays away once dismissed. */
public final class PlaybookNotice extends VBox {
    public PlaybookNotice(Ui ui, ObservableValue<RepoId> repo) {
        setId("playbook-notice");
        ObservableValue<PlaybookViewModel> model = repo.map(ViewModels.of(ui)::playbook);
        ObservableValue<String> warning =
                model.flatMap(PlaybookViewModel::shown).map(PlaybookViewModel.Shown::warning);
        Supplier<String> dismissed = () -> "playbook-dismissed " + repo.getValue();
        Notice notice = styled(
                new Notice(Notice.Tone.WARNING, "", link("Details", () -> PlaybookDialog.open(ui, repo.getValue()))),
                "banner");
        notice.getChildren().add(link("Dismiss", () -> {
            ui.drafts().put(dismissed.get(), warning.getValue());
            notice.setMessage("");
        }));
        warning.subscribe(text -> notice.setMessage(text.equals(ui.drafts().get(dismissed.get())) ? "" : text));
        getChildren().add(notice);
        whileShowing(this, () -> ui.live().afterChanges(() -> model.getValue().refresh()));
    }
}
