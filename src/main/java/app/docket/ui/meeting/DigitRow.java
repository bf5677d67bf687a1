package app.docket.ui.meeting;

import java.util.Locale;
import java.util.stream.Stream;
import javafx.scene.input.KeyCode;

/**
 * Reads the top row as digits on layouts that need Shift for them, so that an outcome stays one key. Windows and macOS
 * report the digit's code. Linux reports neither that nor the layout, which is told from the region and what is typed.
 */
final class DigitRow {
    /** What the keys for 0 to 9 type. */
    private static final String FRENCH = "à&é\"'(-è_ç";

    private static final String BELGIAN = "à&é\"'(§è!ç";
    private static final String CZECH = "é+ěščřžýáí";
    private static final String SLOVAK = "é+ľščťžýáí";
    /** Most layouts type these without Shift, so they tell nothing. */
    private static final String COMMON = "'-+!";

    private String row;

    DigitRow(Locale locale) {
        row = switch (locale.getCountry()) {
            case "FR" -> FRENCH;
            case "BE" -> BELGIAN;
            case "CZ" -> CZECH;
            case "SK" -> SLOVAK;
            default -> "";
        };
    }

    /** The digit on the key, or else what it typed. */
    String read(KeyCode pressed, String typed, boolean shift) {
        if (typed.length() != 1 || shift || pressed == KeyCode.ADD || pressed == KeyCode.SUBTRACT) {
            return typed;
        } else if (pressed.isDigitKey()) {
            return pressed.name().substring(pressed.name().length() - 1);
        } else if (!row.contains(typed) && !COMMON.contains(typed)) {
            row = Stream.of(FRENCH, BELGIAN, CZECH, SLOVAK)
                    .filter(layout -> layout.contains(typed))
                    .findFirst()
                    .orElse(row);
        }
        return row.contains(typed) ? Integer.toString(row.indexOf(typed)) : typed;
    }
}
