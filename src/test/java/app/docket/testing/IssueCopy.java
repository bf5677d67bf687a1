package app.docket.testing;

import app.docket.model.Issue;
import java.util.List;

/** Makes a copy of an issue in which some fields differ. */
public final class IssueCopy {
    private final Issue from;
    private List<String> assignees;
    private String milestone;
    private String type;
    private int commentCount;

    private IssueCopy(Issue from) {
        this.from = from;
        assignees = from.assignees();
        milestone = from.milestone();
        type = from.type();
        commentCount = from.commentCount();
    }

    public static IssueCopy of(Issue issue) {
        return new IssueCopy(issue);
    }

    public IssueCopy assignees(String... logins) {
        assignees = List.of(logins);
        return this;
    }

    public IssueCopy milestone(String title) {
        milestone = title;
        return this;
    }

    public IssueCopy type(String name) {
        type = name;
        return this;
    }

    public IssueCopy commentCount(int count) {
        commentCount = count;
        return this;
    }

    public Issue build() {
        Issue.Details old = from.details();
        return new Issue(
                from.number(),
                from.title(),
                from.body(),
                from.author(),
                from.labels(),
                assignees,
                milestone,
                commentCount,
                from.createdAt(),
                from.updatedAt(),
                new Issue.Details(
                        old.id(), old.nodeId(), type, old.reactions(), old.role(), old.closure(), old.openPulls()));
    }
}
