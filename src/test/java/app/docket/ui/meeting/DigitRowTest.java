package app.docket.ui.meeting;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitRowTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            the keypad                       | en-US | NUMPAD7   | 7    | 7
            the keypad's minus               | fr-FR | SUBTRACT  | -    | -
            AZERTY on Windows                | en-US | DIGIT6    | -    | 6
            AZERTY on Linux in France        | fr-FR | UNDEFINED | -a&à | 6a10
            AZERTY once a key gives it away  | en-US | UNDEFINED | -é-  | -26
            Belgian                          | en-US | UNDEFINED | §!   | 68
            Czech                            | en-US | UNDEFINED | ěé+  | 201
            QWERTY's symbols                 | en-US | UNDEFINED | -+/  | -+/
            """)
    void theTopRowCountsAsDigitsOnlyWhereItHasThem(
            String what, String locale, KeyCode pressed, String typed, String read) {
        DigitRow row = new DigitRow(Locale.forLanguageTag(locale));
        assertThat(typed.chars()
                        .mapToObj(key -> row.read(pressed, Character.toString(key), false))
                        .collect(joining()))
                .as(what)
                .isEqualTo(read);
    }
}
