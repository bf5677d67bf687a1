package app.docket.threads;

import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.PullRef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The port that reads several issues' threads in one request. */
public interface ThreadSource {
    /**
     * What goes with an issue.
     *
     * @param whole false when there are more comments than one request gives
     * @param openPulls null when GitHub did not say
     */
    record Discussion(
            List<Comment> comments, boolean whole, @Nullable List<PullRef> openPulls) {}

    /**
     * The discussions by issue number. An issue that GitHub did not give is left out.
     *
     * @param viewer whom the token speaks for, or empty
     */
    record Batch(Map<Integer, Discussion> discussions, String viewer) {}

    /** Throws a {@link Failure}, which is {@code UNCLEAR} when the batch may have been too large. */
    Batch read(List<Issue> issues);
}
