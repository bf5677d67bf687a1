package app.docket.applying;

import app.docket.applying.IssueTracker.IssueState;
import app.docket.applying.IssueTracker.Standing;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.PullRef;
import java.time.Instant;
import java.util.List;

/** Makes the cache's copy of an issue from a look at it. One that has moved or is deleted counts as closed. */
public final class CachedIssues {
    private CachedIssues() {}

    /** Stands in for an issue of which only the number is known. */
    public static Issue blank(int number, Instant now) {
        return new Issue(number, "", "", Issue.GHOST, List.of(), List.of(), null, 0, now, now);
    }

    public static Issue updated(Issue old, IssueState state, Instant now) {
        Issue found = state.issue();
        if (state.standing() == Standing.TRANSFERRED || state.standing() == Standing.DELETED) {
            return old.withClosure(new Issue.Closure(now, "")).withUpdatedAt(now);
        } else if (found == null) {
            return old;
        }
        List<PullRef> pulls = old.details().openPulls();
        return pulls == null ? found : found.withOpenPulls(pulls);
    }

    /** Fails when the number is a pull request's, or nothing's. */
    public static Issue read(IssueTracker tracker, int number, Instant now) {
        IssueState state;
        try {
            state = tracker.state(number);
        } catch (Failure failure) {
            throw failure.kind() == Failure.Kind.NOT_FOUND
                    ? new Failure(Failure.Kind.NOT_FOUND, "#" + number + " does not exist. Check the number.")
                    : failure;
        }
        Issue found = state.issue();
        String title = found == null ? "Deleted issue" : found.title();
        String author = found == null ? Issue.GHOST : found.author();
        return updated(new Issue(number, title, "", author, List.of(), List.of(), null, 0, now, now), state, now);
    }
}
