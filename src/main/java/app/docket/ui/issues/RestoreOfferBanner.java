package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;

import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Notice;
import javafx.scene.layout.VBox;

/** The offer to restore earlier sessions, and what went wrong with it. */
final class RestoreOfferBanner extends VBox {
    RestoreOfferBanner(RestoreOfferViewModel model) {
        setId("restore-offer");
        Notice offer = styled(
                new Notice(
                        Notice.Tone.SUCCESS,
                        "",
                        named("restore", link("Restore", model::restore)),
                        link("Dismiss", model::dismiss)),
                "banner");
        Notice error = styled(
                new Notice(Notice.Tone.WARNING, "", CopyDiagnostics.asLink(), link("Dismiss", model.action::clear)),
                "banner");
        model.offer().subscribe(offer::setMessage);
        model.problem().subscribe(error::setMessage);
        getChildren().addAll(offer, error);
    }
}
