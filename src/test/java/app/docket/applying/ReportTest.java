package app.docket.applying;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Write;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Write WRITE = Write.pending(1, Write.Kind.COMMENT, "Hello");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ALREADY_THERE         | Already there
        ALREADY_POSTED        | Already posted
        ALREADY_STARTED       | Already started
        CLOSED_WITHOUT_REASON | Closed as not planned: the server refused “duplicate”
        REOPENED_SINCE        | Closed, and reopened since
        MOVED                 | Moved to team/site#4
        CHANGED_BY_ANOTHER    | Somebody else changed this meanwhile: the milestone was set to v3.
        NO_SUCH_LABEL         | The repository has no label “bgu”. Did you mean “bug”?
        OTHER                 | Closed
        OTHER                 | ''
        """)
    void theWordsInSavedMeetingFilesKeepTheirMeaning(Report expected, String saved) {
        assertThat(Report.of(WRITE.with(Write.Status.DONE, saved))).isEqualTo(expected);
    }

    @Test
    void aSkippedWriteIsLeftOnlyIfItWasNeverTried() {
        assertThat(skipped(WRITE).isLeft()).isTrue();
        assertThat(skipped(WRITE.with(Write.Status.DONE, "")).isLeft()).isFalse();
        assertThat(skipped(WRITE.with(Write.Status.SKIPPED, "")).isLeft()).isFalse();
    }

    private static WriteResult skipped(Write write) {
        return WriteResult.of(write, WriteResult.Status.SKIPPED, "");
    }
}
