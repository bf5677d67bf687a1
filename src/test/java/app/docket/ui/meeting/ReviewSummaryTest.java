package app.docket.ui.meeting;

import static app.docket.testing.World.failureOf;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Decision;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.Write;
import app.docket.model.Write.Kind;
import app.docket.model.Write.Status;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReviewSummaryTest {
    private static final Write CLOSE = Write.pending(1, Kind.CLOSE_NOT_PLANNED, "");

    private static ReviewSummary review(List<Write> writes, List<Write> revoked) {
        Meeting meeting = Meeting.start(new RepoId("github.com", 1), List.of(1, 2), Instant.EPOCH);
        return new ReviewSummary(meeting.decide(Decision.DECLINE, writes).withRevoked(revoked), false);
    }

    @Test
    void aRevokedWriteThatMayHaveArrivedCanBeChecked() {
        ReviewSummary model = review(List.of(), List.of(CLOSE.with(Status.FAILED, "")));
        assertThat(List.of(model.summary(), model.applyTitle())).containsExactly("1 to check, 1 undecided", "Check");
        assertThat(model.canApply() && model.onlyReadsGitHub()).isTrue();
        assertThat(model.purpose("a/b")).endsWith("change nothing.");
        assertThat(review(List.of(), List.of(CLOSE.with(Status.DONE, ""))).canApply())
                .isFalse();
    }

    @Test
    void theTokenPromptCountsTheChangesAndNamesNewLabels() {
        ReviewSummary model = review(
                List.of(
                        CLOSE.with(Status.FAILED, ""),
                        Write.pending(1, Kind.LABEL, "bug, roadmap").creating("roadmap"),
                        Write.pending(2, Kind.EXECUTE, "fix")),
                List.of());
        assertThat(model.applyTitle()).isEqualTo("Retry");
        assertThat(model.purpose("a/b"))
                .isEqualTo("Docket will make 2 changes in a/b, one a second, and execute 1 plan. New labels: roadmap.");
    }

    @Test
    void anEmptyWriteIsRefusedBeforeTheTokenIsAskedFor() {
        assertThat(failureOf(() -> review(List.of(Write.pending(1, Kind.LABEL, " ")), List.of())
                        .purpose("a/b")))
                .hasMessageStartingWith("#1, Add labels: This is empty");
    }
}
