package app.docket.ui.common;

import app.docket.model.IssueLabel;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.Background;
import javafx.scene.layout.BackgroundFill;
import javafx.scene.layout.CornerRadii;
import javafx.scene.paint.Color;

/** A label in GitHub's colour, with black or white text as that colour needs, so it reads in both themes. */
public final class LabelChip extends EmojiLine {
    private static final CornerRadii ROUND = new CornerRadii(99);

    public LabelChip(IssueLabel label) {
        super("", "chip");
        setMaxHeight(USE_PREF_SIZE);
        show(label);
    }

    /** Sets the colours directly: an inline style would have the stylesheets matched again for every chip. */
    public void show(IssueLabel label) {
        Color color = Color.web(label.color());
        setText(Emoji.expandShortcodes(label.name()));
        backgroundProperty()
                .bind(new SimpleObjectProperty<>(new Background(new BackgroundFill(color, ROUND, Insets.EMPTY))));
        for (Node child : getChildren()) {
            if (child instanceof Label words) {
                words.textFillProperty()
                        .bind(new SimpleObjectProperty<>(prefersWhite(color) ? Color.WHITE : Color.BLACK));
            }
        }
    }

    /** White wherever it reaches WCAG's contrast of 4.5 to 1. Everywhere else black does. */
    private static boolean prefersWhite(Color color) {
        return 0.2126 * linear(color.getRed()) + 0.7152 * linear(color.getGreen()) + 0.0722 * linear(color.getBlue())
                <= 1.05 / 4.5 - 0.05;
    }

    private static double linear(double channel) {
        return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
    }
}
