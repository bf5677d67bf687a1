package app.docket.ui.issues;

import app.docket.ui.common.Emoji;
import javafx.scene.control.MenuItem;

/** What the dashboard's menus share. */
final class Menus {
    private Menus() {}

    static MenuItem item(String text, Runnable action) {
        MenuItem item = new MenuItem(Emoji.spelledOut(text));
        item.setMnemonicParsing(false);
        item.setOnAction(_ -> action.run());
        return item;
    }
}
