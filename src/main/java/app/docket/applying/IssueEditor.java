package app.docket.applying;

import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.Write;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rest of the port to a repository's issues. As in {@link IssueTracker}, a write returns only when its effect was seen. */
public interface IssueEditor {
    /** A repository that can take an issue. */
    record Target(String nodeId, String fullName) {}

    /** An issue to create. The milestone is its number. */
    record Draft(
            String title,
            String body,
            List<String> labels,
            List<String> assignees,
            @Nullable Integer milestone,
            @Nullable String type) {}

    /**
     * Something that was done to an issue, as the write that would do it. Any close is one as completed.
     *
     * @param own whether the token's owner is known to have done it
     */
    record Event(Write.Kind kind, String value, boolean own, Instant at) {}

    /** Oldest first, and none when GitHub does not list them. */
    List<Event> history(int issue);

    /** The number of each milestone, open or closed, by its title. Empty when GitHub does not list them. */
    Optional<Map<String, Integer>> milestones();

    default Map<String, Integer> requireMilestones() {
        return milestones()
                .orElseThrow(() -> new Failure(
                        Failure.Kind.FORBIDDEN,
                        "GitHub does not list the milestones. Check that the token may read issues."));
    }

    /** The enabled issue types. Empty when GitHub does not list them. */
    Optional<List<String>> types();

    void removeLabel(int issue, String label);

    void unassign(int issue, List<String> logins);

    void setMilestone(int issue, @Nullable Integer milestone);

    void setType(int issue, @Nullable String type);

    void setTitle(int issue, String title);

    void setBody(int issue, String body);

    void closeAsCompleted(int issue);

    void reopen(int issue);

    /** Fails unless this repository's issues can go there. */
    Target target(String fullName);

    /** Returns where the issue is now, such as {@code acme/website#7}. */
    String transfer(String issueNodeId, Target target);

    boolean offersCopilot();

    void assignCopilot(int issue, String baseBranch, String instructions);

    /** Returns the issue as GitHub made it, which may lack what the account had no right to set. */
    Issue create(Draft draft);

    /** The most recently created issues, open or closed. */
    List<Issue> latest();
}
