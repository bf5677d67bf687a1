package app.docket.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open issue. A deleted author reads as {@code ghost}, and a missing body as empty. */
public record Issue(
        int number,
        String title,
        String body,
        String author,
        List<IssueLabel> labels,
        List<String> assignees,
        @Nullable String milestone,
        int commentCount,
        Instant createdAt,
        Instant updatedAt) {
    public static final String GHOST = "ghost";
    public static final Comparator<Issue> NEWEST_FIRST = Comparator.comparing(Issue::createdAt)
            .thenComparingInt(Issue::number)
            .reversed();

    public Issue {
        labels = List.copyOf(labels);
        assignees = List.copyOf(assignees);
    }

    public List<String> labelNames() {
        return labels.stream().map(IssueLabel::name).toList();
    }
}
