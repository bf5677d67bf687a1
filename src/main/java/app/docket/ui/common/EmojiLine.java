package app.docket.ui.common;

import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;

/** One line that shows emoji, and ends in an ellipsis when it does not fit. Plain text reuses its label, which is quick. */
public class EmojiLine extends HBox {
    private final Label plain = new Label();
    private String text = "";

    public EmojiLine(String initial, String... classes) {
        setAlignment(Pos.CENTER_LEFT);
        getStyleClass().addAll(classes);
        getChildren().add(plain);
        setText(initial);
    }

    public final void setText(String next) {
        if (next.equals(text)) {
            return;
        }
        text = next;
        if (Emoji.isIn(text)) {
            getChildren().setAll(Emoji.nodes(text, Label::new));
            return;
        }
        plain.setText(text);
        if (plain.getParent() == null) {
            getChildren().setAll(plain);
        }
    }
}
