package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueLabel;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;

/** Labels in GitHub's colours. The text is black or white, as the colour needs, so it reads in both themes. */
public final class LabelChips {

    private LabelChips() {}

    public static Node chip(IssueLabel label) {
        HBox chip = Emoji.line(Emoji.expandShortcodes(label.name()), "chip");
        chip.setStyle(
                "-chip-fill: #" + label.color() + "; -chip-ink: " + (prefersWhite(label.color()) ? "white" : "black"));
        chip.setMaxHeight(Region.USE_PREF_SIZE);
        return chip;
    }

    /** White wherever it reaches WCAG's contrast of 4.5 to 1. Everywhere else black does. */
    static boolean prefersWhite(String hex) {
        Color color = Color.web(hex);
        return 0.2126 * linear(color.getRed()) + 0.7152 * linear(color.getGreen()) + 0.0722 * linear(color.getBlue())
                <= 1.05 / 4.5 - 0.05;
    }

    private static double linear(double channel) {
        return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
    }
}
