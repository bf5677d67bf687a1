package app.docket.model;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * One thing that applying a meeting's decisions will do.
 *
 * @param value the labels, people, comment or branch, as the user can edit it
 * @param report what came of it, or empty
 */
public record Write(String id, int issue, Kind kind, String value, Status status, String report) {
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

    public static Write pending(int issue, Kind kind, String value) {
        return new Write(UUID.randomUUID().toString(), issue, kind, value, Status.PENDING, "");
    }

    public boolean isOutstanding() {
        return status == Status.PENDING || status == Status.FAILED;
    }

    public Write withValue(String edited) {
        return new Write(id, issue, kind, edited, status, report);
    }

    public Write with(Status outcome, String why) {
        return new Write(id, issue, kind, value, outcome, why);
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
