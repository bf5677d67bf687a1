package app.docket.ui.meeting;

import app.docket.model.Failure;
import app.docket.model.Meeting;
import app.docket.model.Texts;
import app.docket.model.Write;
import java.util.ArrayList;
import java.util.List;

/** The review's heading and its Apply button, as of one moment. */
record ReviewSummary(Meeting meeting, boolean applying) {
    String summary() {
        List<String> parts = new ArrayList<>();
        for (Write.Status status : Write.Status.values()) {
            long count = count(status);
            if (count > 0) {
                parts.add(count + (status == Write.Status.PENDING ? " to apply" : " " + Texts.lower(status.name())));
            }
        }
        if (!meeting.unverified().isEmpty()) {
            parts.add(meeting.unverified().size() + " to check");
        }
        parts.add(meeting.undecided() + " undecided");
        return (applying ? "Applying…  " : "") + String.join(", ", parts);
    }

    String applyTitle() {
        return count(Write.Status.FAILED) > 0 ? "Retry" : onlyChecks() ? "Check" : "Apply";
    }

    boolean canApply() {
        return !applying && (onlyChecks() || !meeting.outstanding().isEmpty());
    }

    /** Whether nothing will be written to GitHub. */
    boolean onlyReadsGitHub() {
        return executes() == meeting.outstanding().size();
    }

    /** What the token is for. Fails when a write cannot be applied as it stands. */
    String purpose(String repository) {
        for (Write write : meeting.outstanding()) {
            if (!write.problem().isEmpty()) {
                throw Failure.badInput("#" + write.issue() + ", " + write.kind().title() + ": " + write.problem());
            }
        }
        if (onlyChecks()) {
            return "Docket will look in " + repository + " for what was taken back, and change nothing.";
        }
        List<String> created = meeting.outstanding().stream()
                .flatMap(write -> write.names().stream().filter(write.approval().newLabels()::contains))
                .distinct()
                .toList();
        return "Docket will make " + Texts.count(meeting.outstanding().size() - executes(), "change") + " in "
                + repository
                + ", one a second, and execute " + Texts.count(executes(), "plan") + "."
                + (created.isEmpty() ? "" : " New labels: " + String.join(", ", created) + ".");
    }

    private boolean onlyChecks() {
        return meeting.outstanding().isEmpty() && !meeting.unverified().isEmpty();
    }

    private long executes() {
        return meeting.outstanding().stream()
                .filter(write -> write.kind() == Write.Kind.EXECUTE)
                .count();
    }

    private long count(Write.Status status) {
        return meeting.writes().stream()
                .filter(write -> write.status() == status)
                .count();
    }
}
