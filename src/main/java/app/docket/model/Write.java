package app.docket.model;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thing that applying a meeting's decisions will do.
 *
 * @param value the labels, people, comment, branch or original issue, as the user can edit it
 * @param report what came of it, or empty
 */
public record Write(
        String id, int issue, Kind kind, String value, Status status, String report, Trace trace, Approval approval) {
    /** In the order in which an issue's writes are applied. */
    public enum Kind {
        LABEL("Add labels"),
        ASSIGN("Assign"),
        PLAN_COMMENT("Post the plan"),
        COMMENT("Comment"),
        EXECUTE("Execute on branch"),
        CLOSE_DUPLICATE("Close as duplicate"),
        CLOSE_NOT_PLANNED("Close as not planned");

        private final String title;

        Kind(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }

        public boolean closes() {
            return this == CLOSE_DUPLICATE || this == CLOSE_NOT_PLANNED;
        }

        public boolean isComment() {
            return this == COMMENT || this == PLAN_COMMENT;
        }
    }

    public enum Status {
        PENDING,
        FAILED,
        DONE,
        SKIPPED
    }

    /** What is known to have left Docket. A failure may have arrived, and a success may have needed no request. */
    public enum Trace {
        UNSENT,
        SENDING,
        /** An Execute that its run holds and has not sent yet. */
        QUEUED,
        UNCONFIRMED,
        ARRIVED
    }

    /**
     * What the team agreed to besides the value.
     *
     * @param plan the one plan that an Execute may run
     * @param newLabels labels that may be created
     */
    public record Approval(@Nullable Plan plan, Set<String> newLabels) {
        public static final Approval NONE = new Approval(null, Set.of());

        public Approval {
            newLabels = Set.copyOf(newLabels);
        }
    }

    public Write(String id, int issue, Kind kind, String value, Status status, String report) {
        this(id, issue, kind, value, status, report, implied(status, Trace.UNSENT), Approval.NONE);
    }

    public static Write pending(int issue, Kind kind, String value) {
        return new Write(UUID.randomUUID().toString(), issue, kind, value, Status.PENDING, "");
    }

    private static Trace implied(Status status, Trace otherwise) {
        return status == Status.DONE ? Trace.ARRIVED : status == Status.FAILED ? Trace.UNCONFIRMED : otherwise;
    }

    public boolean isOutstanding() {
        return status == Status.PENDING || status == Status.FAILED;
    }

    /** Whether it has arrived, may have, or will unless it is called back. */
    public boolean wasSent() {
        return trace != Trace.UNSENT;
    }

    /** Whether both ask for the same thing, whatever has come of them. */
    public boolean ordersSameAs(Write other) {
        return issue == other.issue
                && kind == other.kind
                && value.equals(other.value)
                && approval.equals(other.approval);
    }

    public Write withValue(String edited) {
        return new Write(id, issue, kind, edited, status, report, trace, approval);
    }

    public Write with(Status outcome, String why) {
        return with(outcome, why, implied(outcome, trace));
    }

    public Write with(Status outcome, String why, Trace known) {
        return new Write(id, issue, kind, value, outcome, why, known, approval);
    }

    public Write approving(Plan plan) {
        return new Write(id, issue, kind, value, status, report, trace, new Approval(plan, approval.newLabels()));
    }

    /** Allows this label to be created if the repository does not have it. */
    public Write creating(String label) {
        Set<String> labels = new HashSet<>(approval.newLabels());
        labels.add(label);
        return new Write(id, issue, kind, value, status, report, trace, new Approval(approval.plan(), labels));
    }

    /** The value that {@link #names} reads as these. */
    public Write withNames(List<String> names) {
        return withValue(names.stream()
                .distinct()
                .map(name -> name.contains(",") ? '"' + name + '"' : name)
                .collect(joining(", ")));
    }

    /** The labels or people in the value. A name with a comma in it goes in double quotes. */
    public List<String> names() {
        return Pattern.compile(kind == Kind.ASSIGN ? "@?([^,;\\s@]+)" : "\\s*(?:\"([^\"]+)\"|([^,\\n]+))")
                .matcher(value)
                .results()
                .map(name -> requireNonNullElse(name.group(1), name.group()).strip())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** Why it cannot be applied as it stands, or empty. */
    public String problem() {
        if (!kind.closes() && (value.isBlank() || (!kind.isComment() && names().isEmpty()))) {
            return "This is empty. Fill it in, or remove it.";
        } else if (kind == Kind.ASSIGN
                && !names().stream().allMatch(name -> name.matches("[\\w-]{1,39}(?:\\[bot])?"))) {
            return "Name people by their GitHub login.";
        } else if (kind == Kind.LABEL && names().stream().anyMatch(name -> name.length() > 50)) {
            return "A label has at most 50 characters.";
        }
        return value.length() > 65_000 ? "A comment has at most 65,000 characters. Shorten it." : "";
    }
}
