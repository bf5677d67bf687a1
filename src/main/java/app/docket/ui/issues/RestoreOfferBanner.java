package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;

import app.docket.ui.common.CopyDiagnostics;
import app.docket.ui.common.Notice;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** The offer to restore earlier sessions, and what went wrong with it. */
final class RestoreOfferBanner extends VBox {
    RestoreOfferBanner(ObservableValue<RestoreOfferViewModel> model) {
        setId("restore-offer");
        Notice offer = styled(
                new Notice(
                        Notice.Tone.SUCCESS,
                        "",
                        named("restore", link("Restore", () -> model.getValue().restore())),
                        link("Dismiss", () -> model.getValue().dismiss())),
                "banner");
        Notice error = styled(
                new Notice(
                        Notice.Tone.WARNING,
                        "",
                        CopyDiagnostics.asLink(),
                        link("Dismiss", () -> model.getValue().action.clear())),
                "banner");
        model.flatMap(RestoreOfferViewModel::offer).subscribe(offer::setMessage);
        model.flatMap(RestoreOfferViewModel::problem).subscribe(error::setMessage);
        getChildren().addAll(offer, error);
    }
}
