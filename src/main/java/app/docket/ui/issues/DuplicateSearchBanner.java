package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import javafx.scene.layout.VBox;

/** How the search for duplicates is going, with its Stop. */
final class DuplicateSearchBanner extends VBox {
    DuplicateSearchBanner(Ui ui, DuplicateSearchViewModel model) {
        setId("duplicate-search");
        Notice progress =
                styled(new Notice(Notice.Tone.INFO, "", named("stop-search", link("Stop", model::stop))), "banner");
        Notice problem = styled(new Notice(Notice.Tone.WARNING, "", link("Dismiss", model::stop)), "banner");
        model.progress().subscribe(progress::setMessage);
        model.problem().subscribe(problem::setMessage);
        getChildren().addAll(progress, problem);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
    }
}
