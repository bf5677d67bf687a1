package app.docket.ui.meeting;

import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.scene.input.KeyCharacterCombination;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;

/** Reads the top row as digits on layouts that need Shift for them, so that an outcome stays one key. */
final class DigitRow {
    /** What the keys for 0 to 9 type, by the code of the key for 1: French and Belgian, then Czech and Slovak. */
    private static final Map<KeyCode, String[]> ROWS = Map.of(
            KeyCode.AMPERSAND, new String[] {"à&é\"'(-è_ç", "à&é\"'(§è!ç"},
            KeyCode.PLUS, new String[] {"é+ěščřžýáí", "é+ľščťžýáí"});

    private DigitRow() {}

    /** The digit on the key that typed this without Shift. */
    static Optional<String> digit(KeyCode pressed, String typed) {
        return digit(pressed, typed, DigitRow::typesOne);
    }

    /** Windows and macOS report the digit's code. Linux reports the symbol's, which other layouts have elsewhere. */
    static Optional<String> digit(KeyCode pressed, String typed, Predicate<KeyCode> typesOne) {
        if (pressed.isDigitKey()) {
            return Optional.of(pressed.name().substring(pressed.name().length() - 1));
        }
        for (Map.Entry<KeyCode, String[]> layout : ROWS.entrySet()) {
            for (String row : layout.getValue()) {
                if (typed.length() == 1 && row.contains(typed) && typesOne.test(layout.getKey())) {
                    return Optional.of(Integer.toString(row.indexOf(typed)));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean typesOne(KeyCode code) {
        return new KeyCharacterCombination("1")
                .match(new KeyEvent(KeyEvent.KEY_PRESSED, "", "", code, false, false, false, false));
    }
}
