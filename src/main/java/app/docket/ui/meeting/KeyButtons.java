package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.fixed;

import app.docket.model.Decision;
import app.docket.playbook.Outcome;
import app.docket.ui.common.Emoji;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.input.MouseEvent;

/** Buttons that show their key, and the words for Docket's own outcomes. */
final class KeyButtons {
    private KeyButtons() {}

    static Button of(String cap, String caption, String help, Runnable action) {
        Button button = button(Emoji.spelledOut(caption), action, Styles.FLAT, "key-button");
        button.setGraphic(fixed(cap, "key-cap"));
        // The second click of a double click would decide the next issue unseen.
        button.addEventFilter(MouseEvent.MOUSE_PRESSED, mouse -> {
            if (mouse.getClickCount() > 1) {
                mouse.consume();
            }
        });
        button.setAccessibleHelp(help);
        button.setFocusTraversable(false);
        return button;
    }

    static String caption(Outcome outcome) {
        return switch (outcome.builtIn()) {
            case EXECUTE -> "Execute";
            case NEEDS_INFORMATION -> "Needs info";
            case DEFER -> "Later";
            case null, default -> outcome.name();
        };
    }

    static String help(Decision decision) {
        return switch (decision) {
            case EXECUTE -> "Runs the plan on screen";
            case ACCEPT -> "Adds the last labels; Shift chooses";
            case ASSIGN -> "Asks to whom";
            case NEEDS_INFORMATION -> "Posts the open questions; Shift edits";
            case DUPLICATE -> "Shows the likeliest; Shift names another";
            case DECLINE -> "Closes as not planned; Shift adds a comment";
            case DEFER -> "Changes nothing";
        };
    }
}
