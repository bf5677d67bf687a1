package app.docket.ui.meeting;

import app.docket.ui.common.Modals;
import java.util.Locale;
import java.util.function.BiConsumer;
import javafx.event.EventHandler;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.TextInputControl;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.text.Text;

/** Turns key events into the meeting's keys. It listens on the scene, since the focus has nowhere to stay between issues. */
final class MeetingKeyboard {
    private final MeetingViewModel model;
    private final MeetingViewModel.Screens screens;
    private final Modals modals;
    private final Runnable leave;
    private final BiConsumer<Boolean, Integer> page;
    private final DigitRow digits = new DigitRow(Locale.getDefault(Locale.Category.FORMAT));
    private KeyCode held = KeyCode.UNDEFINED;
    private KeyCode pressed = KeyCode.UNDEFINED;

    /** {@code page} scrolls the plan or else the issue, down for 1 and up for -1. */
    MeetingKeyboard(
            MeetingViewModel model,
            MeetingViewModel.Screens screens,
            Modals modals,
            Runnable leave,
            BiConsumer<Boolean, Integer> page) {
        this.model = model;
        this.screens = screens;
        this.modals = modals;
        this.leave = leave;
        this.page = page;
    }

    /** Returns what ends the listening. */
    Runnable listen(Scene scene) {
        EventHandler<KeyEvent> handler = key -> {
            boolean forTheMeeting = modals.isEmpty()
                    && !(scene.getFocusOwner() instanceof TextInputControl)
                    && !key.isShortcutDown()
                    && !key.isAltDown();
            if (key.getEventType().equals(KeyEvent.KEY_RELEASED)) {
                held = key.getCode() == held ? KeyCode.UNDEFINED : held;
                model.releaseKey();
            } else if (key.getEventType().equals(KeyEvent.KEY_PRESSED)) {
                boolean repeats = key.getCode() == held;
                held = key.getCode();
                pressed = key.getCode();
                if (forTheMeeting) {
                    pressed(key, repeats, scene.getFocusOwner());
                } else if (repeats && key.getCode() == KeyCode.ENTER && !modals.isEmpty()) {
                    // A dialog that Enter opened is there to be read.
                    key.consume();
                }
            } else if (forTheMeeting) {
                typed(key, scene.getFocusOwner());
            }
        };
        scene.addEventFilter(KeyEvent.ANY, handler);
        return () -> scene.removeEventFilter(KeyEvent.ANY, handler);
    }

    /** Acting on the typed event keeps the letter out of the dialog that it opens. */
    private void typed(KeyEvent event, Node focused) {
        String character = digits.read(pressed, event.getCharacter(), event.isShiftDown());
        pressed = KeyCode.UNDEFINED;
        if (!(character.equals(" ") && takesEnter(focused)) && model.type(character, event.isShiftDown(), screens)) {
            event.consume();
        }
    }

    private void pressed(KeyEvent event, boolean repeats, Node focused) {
        switch (event.getCode()) {
            case ENTER -> {
                if (takesEnter(focused)) {
                    return;
                }
                pressOnce(MeetingKey.ADVICE, repeats);
            }
            case BACK_SPACE, DELETE -> pressOnce(MeetingKey.TAKE_OFF, repeats);
            // A scroll pane would turn a page.
            case SPACE -> {
                if (takesEnter(focused)) {
                    return;
                }
            }
            case ESCAPE -> {
                if (!repeats) {
                    leave.run();
                }
            }
            case PAGE_DOWN -> page.accept(event.isShiftDown(), 1);
            case PAGE_UP -> page.accept(event.isShiftDown(), -1);
            default -> {
                return;
            }
        }
        event.consume();
    }

    private void pressOnce(MeetingKey key, boolean repeats) {
        if (!repeats) {
            model.press(key, screens);
        }
    }

    /** Whether the keyboard was taken to a button, link or picture. A click leaves Enter and Space to the meeting. */
    private static boolean takesEnter(Node focused) {
        return (focused instanceof ButtonBase || focused instanceof Text || focused instanceof ImageView)
                && focused.isFocusVisible();
    }
}
