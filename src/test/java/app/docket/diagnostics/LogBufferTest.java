package app.docket.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Failure;
import app.docket.testing.FakeTime;
import java.net.ConnectException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

class LogBufferTest {
    private final LogBuffer buffer = new LogBuffer(new FakeTime());

    @Test
    void itIsBoundedAndPollingPushesOutNoWarning() {
        buffer.add(Level.WARN, "the failure", "");
        IntStream.range(0, 5_000).forEach(poll -> buffer.add(Level.DEBUG, "poll " + poll + "x".repeat(2_000), ""));
        assertThat(buffer.lines())
                .hasSize(LogBuffer.MOST_ROUTINE + 2)
                .startsWith("(4000 older entries were dropped)", "2026-03-02T09:00:00Z WARN the failure")
                .allMatch(line -> line.length() < LogBuffer.LONGEST_MESSAGE + 40);
        assertThat(buffer.lines().getLast()).contains("poll 4999");
    }

    @Test
    void anEntryIsOneLineWithNoTokenOrControlCode() {
        buffer.add(Level.INFO, "a\nb \u001b[31mghp_" + "a".repeat(36), "");
        assertThat(buffer.lines()).containsExactly("2026-03-02T09:00:00Z INFO a b [hidden]");
    }

    @Test
    void anUnexpectedErrorKeepsItsCauseAndIsLoggedWithoutWhatItQuotes() {
        RuntimeException bug =
                new IllegalStateException("Cannot parse 'an issue's words'", new ConnectException("Refused"));
        Failure failure = Diagnostics.failure(bug);
        assertThat(failure).hasCause(bug);
        assertThat(Diagnostics.report("1.2.3"))
                .startsWith("Docket 1.2.3, Java 2")
                .contains(
                        "Unexpected error\njava.lang.IllegalStateException\n",
                        "LogBufferTest.anUnexpectedError",
                        "Caused by: java.net.ConnectException: Refused")
                .doesNotContain("an issue's words");
    }

    @Test
    void librariesAreNotHeard() {
        LoggerFactory.getLogger("io.modelcontextprotocol.Server").error("a whole message");
        assertThat(Diagnostics.report("1")).doesNotContain("a whole message");
    }
}
