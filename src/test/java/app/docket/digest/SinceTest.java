package app.docket.digest;

import static app.docket.testing.World.failureOf;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Failure;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SinceTest {
    private static final Instant NOW = Instant.parse("2026-03-31T09:00:00Z");
    private static final ZoneId ZONE = ZoneId.of("+02:00");

    @ParameterizedTest
    @CsvSource({
        "7d,2026-03-24T09:00:00Z",
        "7,2026-03-24T09:00:00Z",
        "'\"Last week\"',2026-03-24T09:00:00Z",
        "2 weeks ago,2026-03-17T09:00:00Z",
        "24H,2026-03-30T09:00:00Z",
        "a day,2026-03-30T09:00:00Z",
        "1mo,2026-02-28T09:00:00Z",
        "yesterday,2026-03-29T22:00:00Z",
        "2026-03-02,2026-03-01T22:00:00Z",
        "2026/3/2 9:30,2026-03-02T07:30:00Z",
        "2026-03-02T09:30:15.5Z,2026-03-02T09:30:15Z",
        "2026-03-02 09:30:00 -0500,2026-03-02T14:30:00Z",
        "9999y,1970-01-01T00:00:00Z"
    })
    void itReadsWhatPeopleType(String typed, Instant expected) {
        assertThat(Since.parse(typed, NOW, ZONE)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "soon", "30m", "-7d", "03/02/2026", "2026-02-30", "2026-03-02 25:00", "2026-04-02", "2026"})
    void theRestIsRefused(String typed) {
        assertThat(failureOf(() -> Since.parse(typed, NOW, ZONE)).kind()).isEqualTo(Failure.Kind.BAD_INPUT);
    }

    @Test
    void anyTextGivesAPastTimeOrARefusal() {
        Random random = new Random(15);
        List<String> pieces = List.of("2026", "-", "/", "0", "3", "31", " ", "t", ":", "z", "+", "d", "mo", "y", "ago");
        for (int i = 0; i < 5_000; i++) {
            String typed = random.ints(random.nextInt(9), 0, pieces.size())
                    .mapToObj(pieces::get)
                    .collect(joining());
            try {
                assertThat(Since.parse(typed, NOW, ZONE)).as(typed).isBetween(Instant.EPOCH, NOW);
            } catch (Failure refused) {
                assertThat(refused.kind()).isEqualTo(Failure.Kind.BAD_INPUT);
            }
        }
    }
}
