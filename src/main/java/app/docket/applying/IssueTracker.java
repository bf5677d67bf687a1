package app.docket.applying;

import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueRef;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The port to one repository's issues. A write returns only when its effect was seen, and otherwise throws a failure. */
public interface IssueTracker {
    enum Standing {
        OPEN,
        CLOSED,
        TRANSFERRED,
        DELETED
    }

    /**
     * An issue as it is now.
     *
     * @param closedAs GitHub's reason, such as {@code not_planned} or {@code reopened}, or empty when it gives none
     * @param closedByOther whether it is known that somebody other than the token's owner closed it
     * @param issue all of it, or null when it was deleted; a transferred one has its new number
     * @param home the repository that a transferred issue is in now, as {@code owner/name}, or empty
     */
    record IssueState(
            Standing standing,
            List<String> labels,
            List<String> assignees,
            String closedAs,
            boolean closedByOther,
            @Nullable Issue issue,
            String home) {
        public IssueState(
                Standing standing,
                List<String> labels,
                List<String> assignees,
                String closedAs,
                boolean closedByOther) {
            this(standing, labels, assignees, closedAs, closedByOther, null, "");
        }
    }

    /** What another issue would be closed as a duplicate of. The id is zero when it is unknown. */
    record Original(long id, boolean isPull, boolean isDuplicate) {}

    /** A comment, and whether it is known to be the token's owner's. */
    record Marked(Comment comment, boolean own) {}

    IssueState state(int issue);

    /** For each time that the issue was closed, oldest first, whether the token's owner may have done it. */
    List<Boolean> closes(int issue);

    /** Empty when it does not exist, or the token cannot see it. */
    Optional<Original> original(IssueRef issue);

    /** All of the repository's labels. Empty when GitHub does not list them. */
    Optional<List<String>> labels();

    /** Anybody's comments that start or end with the marker, oldest first. */
    List<Marked> marked(int issue, String marker);

    /** Adds to the labels that are there. GitHub creates one that does not exist. */
    void addLabels(int issue, List<String> labels);

    void assign(int issue, List<String> logins);

    void comment(int issue, String body);

    void updateComment(long id, String body);

    /** As a duplicate, else as not planned. */
    void close(int issue, boolean duplicate);

    /** Returns the reason that the issue was closed with, which an older server may have no "duplicate" for. */
    String closeAsDuplicate(int issue, long originalId);

    default IssueEditor editor() {
        throw new Failure(Failure.Kind.REFUSED, "This connection to GitHub cannot make that change.");
    }
}
