package app.docket.ui.meeting;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.scene.input.KeyCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitRowTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the keypad          | NUMPAD7   | 7 | DIGIT1    | 7
            AZERTY on Windows   | DIGIT2    | é | DIGIT1    | 2
            AZERTY on Linux     | UNDEFINED | é | AMPERSAND | 2
            AZERTY's hyphen     | MINUS     | - | AMPERSAND | 6
            Belgian             | UNDEFINED | § | AMPERSAND | 6
            Czech               | UNDEFINED | é | PLUS      | 0
            QWERTY's hyphen     | MINUS     | - | DIGIT1    |
            a letter on AZERTY  | A         | a | AMPERSAND |
            """)
    void theTopRowCountsAsDigitsOnlyWhereItHasThem(
            String what, KeyCode pressed, String typed, KeyCode one, String digit) {
        assertThat(DigitRow.digit(pressed, typed, one::equals).orElse(null))
                .as(what)
                .isEqualTo(digit);
    }
}
