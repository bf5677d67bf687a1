package app.docket.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * GitHub and Devin get exactly the last decisions, once, and the minutes say what happened, whatever the team, a
 * colleague and the network do. {@code -Ddocket.seeds=2000} plays more, and {@code -Ddocket.firstSeed=N} others.
 */
class RandomMeetingsTest {
    static LongStream seeds() {
        long first = Long.getLong("docket.firstSeed", 1);
        return LongStream.range(first, first + Long.getLong("docket.seeds", 50));
    }

    private static List<String> play(long seed) {
        try (Sequence sequence = new Sequence(seed)) {
            try {
                sequence.play();
                return sequence.story;
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError(
                        "Seed " + seed + ": " + e.getMessage() + "\n" + String.join("\n", sequence.story), e);
            }
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void onlyTheLastDecisionsArriveAndTheMinutesSaySo(long seed) {
        assertThat(play(seed)).anyMatch(line -> line.contains("presses Apply"));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aSeedReplaysExactly(long seed) {
        assertThat(play(seed)).isEqualTo(play(seed)).anyMatch(line -> line.contains("arrived"));
    }
}
