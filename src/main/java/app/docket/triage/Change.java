package app.docket.triage;

import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Run;
import app.docket.model.RunState;
import org.jspecify.annotations.Nullable;

/** Something that changed in memory. Listeners hear of it on the thread that made the change. */
public sealed interface Change {
    /** A repository was connected, re-synced or removed. */
    record OfRepo(RepoId repo) implements Change {}

    record OfMeeting(RepoId repo) implements Change {}

    record OfComments(IssueKey issue) implements Change {}

    /** {@code before} is {@link RunState#OPEN} for a new run, and {@code run} is null for a discarded one. */
    record OfRun(IssueKey issue, RunState before, @Nullable Run run) implements Change {}
}
