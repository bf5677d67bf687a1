package app.docket.model;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An issue. A deleted author reads as {@code ghost}, and a missing body as empty. */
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
        Instant updatedAt,
        Details details) {
    public static final String GHOST = "ghost";
    public static final Comparator<Issue> NEWEST_FIRST = Comparator.comparing(Issue::createdAt)
            .thenComparingInt(Issue::number)
            .reversed();

    /**
     * What GitHub says beside an issue's text.
     *
     * @param id zero when it is unknown
     * @param nodeId for GraphQL, or empty
     * @param closure null while the issue is open
     * @param openPulls the open pull requests that would close it; null until they are read, which needs a token
     */
    public record Details(
            long id,
            String nodeId,
            @Nullable String type,
            Reactions reactions,
            Role role,
            @Nullable Closure closure,
            @Nullable List<PullRef> openPulls) {
        public static final Details UNKNOWN = new Details(0, "", null, Reactions.NONE, Role.NONE, null, null);

        public Details {
            openPulls = openPulls == null ? null : List.copyOf(openPulls);
        }
    }

    /**
     * When and why an issue was closed.
     *
     * @param reason {@code completed}, {@code not_planned}, {@code duplicate}, or empty
     */
    public record Closure(Instant at, String reason) {}

    /**
     * How the author of an issue or a comment stands to the repository.
     *
     * @param association in GitHub's spelling, such as {@code MEMBER}
     */
    public record Role(String association, boolean bot) {
        public static final Role NONE = new Role("NONE", false);

        public boolean isMaintainer() {
            return Set.of("OWNER", "MEMBER", "COLLABORATOR").contains(association);
        }

        public boolean isFirstTimer() {
            return association.startsWith("FIRST_TIME");
        }
    }

    /** How many people gave each reaction, by its name in {@link #NAMES}. */
    public record Reactions(Map<String, Integer> counts) {
        /** In the order in which GitHub shows them. */
        public static final List<String> NAMES =
                List.of("+1", "-1", "laugh", "hooray", "confused", "heart", "rocket", "eyes");

        public static final Reactions NONE = new Reactions(Map.of());

        public Reactions {
            counts = Map.copyOf(counts);
        }

        public int of(String name) {
            return counts.getOrDefault(name, 0);
        }

        public int total() {
            return counts.values().stream().mapToInt(Integer::intValue).sum();
        }
    }

    public Issue {
        labels = List.copyOf(labels);
        assignees = List.copyOf(assignees);
    }

    public Issue(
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
        this(
                number,
                title,
                body,
                author,
                labels,
                assignees,
                milestone,
                commentCount,
                createdAt,
                updatedAt,
                Details.UNKNOWN);
    }

    public List<String> labelNames() {
        return labels.stream().map(IssueLabel::name).toList();
    }

    public @Nullable String type() {
        return details.type();
    }

    public int thumbsUp() {
        return details.reactions().of("+1");
    }

    public boolean isOpen() {
        return details.closure() == null;
    }

    /** The open pull requests that are known to address it. */
    public List<PullRef> openPulls() {
        return details.openPulls() == null ? List.of() : details.openPulls();
    }

    public Issue withLabels(List<IssueLabel> changed) {
        return new Issue(
                number,
                title,
                body,
                author,
                changed,
                assignees,
                milestone,
                commentCount,
                createdAt,
                updatedAt,
                details);
    }

    public Issue withUpdatedAt(Instant changed) {
        return new Issue(
                number, title, body, author, labels, assignees, milestone, commentCount, createdAt, changed, details);
    }

    private Issue withDetails(Details changed) {
        return new Issue(
                number, title, body, author, labels, assignees, milestone, commentCount, createdAt, updatedAt, changed);
    }

    public Issue withClosure(@Nullable Closure changed) {
        return withDetails(new Details(
                details.id(),
                details.nodeId(),
                details.type(),
                details.reactions(),
                details.role(),
                changed,
                details.openPulls()));
    }

    public Issue withOpenPulls(List<PullRef> changed) {
        return withDetails(new Details(
                details.id(),
                details.nodeId(),
                details.type(),
                details.reactions(),
                details.role(),
                details.closure(),
                changed));
    }
}
