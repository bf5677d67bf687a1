package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.ui.common.Notice;
import app.docket.ui.common.Ui;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** How the search for duplicates is going, with its Stop. */
final class DuplicateSearchBanner extends VBox {
    DuplicateSearchBanner(Ui ui, ObservableValue<DuplicateSearchViewModel> model) {
        setId("duplicate-search");
        Runnable stop = () -> model.getValue().stop();
        Notice progress = styled(new Notice(Notice.Tone.INFO, "", named("stop-search", link("Stop", stop))), "banner");
        Notice problem = styled(new Notice(Notice.Tone.WARNING, "", link("Dismiss", stop)), "banner");
        model.flatMap(DuplicateSearchViewModel::progress).subscribe(progress::setMessage);
        model.flatMap(DuplicateSearchViewModel::problem).subscribe(problem::setMessage);
        getChildren().addAll(progress, problem);
        whileShowing(this, () -> ui.live().afterChanges(() -> model.getValue().refresh()));
    }
}
