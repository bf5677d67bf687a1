package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.styled;

import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A collapsible section: a heading that opens and closes its content. The content is made when it is first opened. */
public final class Fold extends VBox {
    private final Supplier<Node> content;
    private final Hyperlink heading;
    private boolean open;

    public Fold(String title, boolean startsOpen, Supplier<Node> content) {
        this.content = content;
        heading = styled(link(title, () -> setOpen(!open)), "fold-heading");
        heading.setMinWidth(0);
        heading.setWrapText(true);
        getChildren().add(heading);
        setOpen(startsOpen);
    }

    public void setOpen(boolean nowOpen) {
        open = nowOpen;
        heading.setGraphic(new Icon(open ? Feather.CHEVRON_DOWN : Feather.CHEVRON_RIGHT));
        heading.setAccessibleHelp(open ? "Expanded" : "Collapsed");
        if (open && getChildren().size() == 1) {
            getChildren().add(styled(new VBox(content.get()), "fold-content"));
        }
        if (getChildren().size() > 1) {
            show(getChildren().getLast(), open);
        }
    }
}
