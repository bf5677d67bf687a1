package app.docket.ui.markdown;

import static app.docket.ui.common.Widgets.*;

import app.docket.ui.common.Action;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.layout.StackPane;
import org.kordamp.ikonli.feather.Feather;

/** A picture across the whole window, and at its own size after another click. */
final class PictureDialog {
    private static final double MOST_STRETCHED = 2;
    private static final int MARGIN = 24;

    private PictureDialog() {}

    static void show(Ui ui, Pictures.Loaded picture, Span span) {
        ImageView view = named("enlarged", styled(new ImageView(picture.image()), "md-picture"));
        view.setPreserveRatio(true);
        view.setAccessibleText(span.text());
        ScrollPane pane = named("picture-pane", new ScrollPane(new StackPane(view)));
        pane.setFitToWidth(true);
        pane.setFitToHeight(true);
        pane.setPannable(true);
        BooleanProperty fits = new SimpleBooleanProperty(true);
        view.fitWidthProperty()
                .bind(Bindings.createDoubleBinding(
                        () -> {
                            Image image = view.getImage();
                            double scale = Math.min(
                                    (pane.getWidth() - MARGIN) / image.getWidth(),
                                    (pane.getHeight() - MARGIN) / image.getHeight());
                            return Math.max(1, image.getWidth() * (fits.get() ? Math.min(scale, MOST_STRETCHED) : 1));
                        },
                        fits,
                        view.imageProperty(),
                        pane.widthProperty(),
                        pane.heightProperty()));
        Runnable toggle = () -> fits.set(!fits.get());
        view.setOnMouseClicked(mouse -> {
            if (mouse.isStillSincePress()) {
                toggle.run();
            }
        });
        Button size = button("", toggle, Styles.FLAT, "quiet");
        size.textProperty().bind(fits.map(fitted -> fitted ? "Actual size" : "Fit to window"));
        Sheet sheet = named("picture-dialog", Sheet.wide(span.text(), pane));
        sheet.addToHeader(size);
        sheet.addToHeader(button(
                "Open in the browser", Feather.EXTERNAL_LINK, () -> ui.openLink(span.link()), Styles.FLAT, "quiet"));
        sheet.focusOn(pane);
        Action sharpen = new Action();
        sharpen.run(picture::sharp, view::setImage);
        sheet.whenClosed(sharpen::cancel);
        ui.modals().show(sheet);
    }
}
