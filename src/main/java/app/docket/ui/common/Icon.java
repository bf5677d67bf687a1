package app.docket.ui.common;

import javafx.scene.AccessibleRole;
import javafx.scene.text.Font;
import javafx.scene.text.Text;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.FeatherIkonHandler;

/** An Ikonli glyph that the stylesheet can size in em. Ikonli's own node takes pixels only, and parses a style for each icon. */
public final class Icon extends Text {
    public static void loadFont() {
        Font.loadFont(new FeatherIkonHandler().getFontResource().toString(), 14);
    }

    public Icon(Ikon ikon) {
        super(Character.toString(ikon.getCode()));
        // The theme colours this class inside its controls.
        getStyleClass().add("ikonli-font-icon");
        setAccessibleRole(AccessibleRole.NODE);
    }
}
