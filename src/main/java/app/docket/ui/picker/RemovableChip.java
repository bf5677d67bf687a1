package app.docket.ui.picker;

import static app.docket.ui.common.Widgets.iconButton;

import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.EmojiLine;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Something that was chosen, with a cross that takes it off. The keyboard has its own key for that. */
public final class RemovableChip extends HBox {
    /** Without {@code remove} it has no cross. */
    public RemovableChip(String text, @Nullable Runnable remove) {
        getStyleClass().add("removable-chip");
        getChildren().add(new EmojiLine(Emoji.expandShortcodes(Texts.shorten(Texts.oneLine(text), 60))));
        if (remove != null) {
            Button cross = iconButton("Take off: " + Texts.shorten(text, 400), Feather.X, remove);
            cross.setFocusTraversable(false);
            getChildren().add(cross);
        }
    }
}
