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
 * @param value the names, text, branch, original issue or target repository, as the user can edit it
 * @param report what came of it, or empty
 */
public record Write(
        String id,
        int issue,
        Kind kind,
        String value,
        Status status,
        String report,
        Trace trace,
        Approval approval,
        Basis basis) {
    public enum Kind {
        LABEL("Add labels", 6),
        ASSIGN("Assign", 8),
        PLAN_COMMENT("Post the plan", 9),
        COMMENT("Comment", 10),
        EXECUTE("Execute on branch", 12),
        CLOSE_DUPLICATE("Close as duplicate", 13),
        CLOSE_NOT_PLANNED("Close as not planned", 13),
        /** It comes late, so that an issue leaves its queue only once the rest has arrived. */
        UNLABEL("Remove labels", 11),
        /** An empty value takes the type off. */
        TYPE("Set the type", 4),
        /** An empty value takes the milestone off. */
        MILESTONE("Set the milestone", 5),
        TITLE("Change the title", 2),
        CLOSE_COMPLETED("Close as completed", 13),
        /** It comes last, because it changes the issue's number. */
        TRANSFER("Transfer to", 14),
        /** The value is the plan, as instructions. */
        HAND_OFF("Hand the plan to Copilot", 12),
        BODY("Change the text", 3),
        UNASSIGN("Unassign", 7),
        REOPEN("Reopen", 1);

        private final String title;
        private final int turn;

        Kind(String title, int turn) {
            this.title = title;
            this.turn = turn;
        }

        public String title() {
            return title;
        }

        public boolean closes() {
            return this == CLOSE_DUPLICATE || this == CLOSE_NOT_PLANNED || this == CLOSE_COMPLETED;
        }

        /** Whether the issue is no longer open here afterwards. */
        public boolean retires() {
            return closes() || this == TRANSFER;
        }

        public boolean executes() {
            return this == EXECUTE || this == HAND_OFF;
        }

        /** Closing, moving and executing rule each other out. */
        public boolean isFate() {
            return retires() || executes();
        }

        public boolean isComment() {
            return this == COMMENT || this == PLAN_COMMENT;
        }

        public boolean hasNames() {
            return this == LABEL || this == UNLABEL || namesPeople();
        }

        public boolean namesPeople() {
            return this == ASSIGN || this == UNASSIGN;
        }

        /** Whether it replaces a value, and so could overwrite somebody else's. */
        public boolean setsField() {
            return this == TYPE || this == MILESTONE || this == TITLE || this == BODY;
        }

        /** Whether there is anything for a person to type. */
        public boolean hasValue() {
            return this != CLOSE_NOT_PLANNED && this != CLOSE_COMPLETED && this != HAND_OFF && this != REOPEN;
        }

        /** An issue's writes are applied in the order of this. */
        int turn() {
            return turn;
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

    /**
     * What the write was made on.
     *
     * @param byHand whether it was added beside an outcome, and so stays when the outcome changes
     * @param replaces for a write that sets a field, the value that the team saw there; null replaces any
     * @param earlierCloses for a close that was sent, how often its issue had been closed before
     */
    public record Basis(boolean byHand, @Nullable String replaces, int earlierCloses) {
        public static final Basis NONE = new Basis(false, null, 0);
    }

    public Write(
            String id,
            int issue,
            Kind kind,
            String value,
            Status status,
            String report,
            Trace trace,
            Approval approval) {
        this(id, issue, kind, value, status, report, trace, approval, Basis.NONE);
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
        return new Write(id, issue, kind, edited, status, report, trace, approval, basis);
    }

    public Write with(Status outcome, String why) {
        return with(outcome, why, implied(outcome, trace));
    }

    public Write with(Status outcome, String why, Trace known) {
        return new Write(id, issue, kind, value, outcome, why, known, approval, basis);
    }

    public Write approving(Plan plan) {
        return new Write(
                id, issue, kind, value, status, report, trace, new Approval(plan, approval.newLabels()), basis);
    }

    /** Allows this label to be created if the repository does not have it. */
    public Write creating(String label) {
        Set<String> labels = new HashSet<>(approval.newLabels());
        labels.add(label);
        return new Write(id, issue, kind, value, status, report, trace, new Approval(approval.plan(), labels), basis);
    }

    public Write withId(String other) {
        return new Write(other, issue, kind, value, status, report, trace, approval, basis);
    }

    public Write withBasis(Basis other) {
        return new Write(id, issue, kind, value, status, report, trace, approval, other);
    }

    public Write addedByHand() {
        return withBasis(new Basis(true, basis.replaces(), basis.earlierCloses()));
    }

    /** Lets it overwrite this value and no other. */
    public Write replacing(@Nullable String seen) {
        return withBasis(new Basis(basis.byHand(), seen, basis.earlierCloses()));
    }

    public Write afterCloses(int count) {
        return withBasis(new Basis(basis.byHand(), basis.replaces(), count));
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
        return Pattern.compile(kind.namesPeople() ? "@?([^,;\\s@]+)" : "\\s*(?:\"([^\"]+)\"|([^,\\n]+))")
                .matcher(value)
                .results()
                .map(name -> requireNonNullElse(name.group(1), name.group()).strip())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** A few words for it, such as "+bug +P1" or "milestone v2". */
    public String brief() {
        String text = Texts.shorten(Texts.oneLine(value), 80);
        return switch (kind) {
            case LABEL -> each("+");
            case UNLABEL -> each("−");
            case ASSIGN -> "assign " + String.join(", ", names());
            case UNASSIGN -> "unassign " + String.join(", ", names());
            case TYPE -> text.isEmpty() ? "no type" : "type " + text;
            case MILESTONE -> text.isEmpty() ? "no milestone" : "milestone " + text;
            case TITLE -> "title “" + text + "”";
            case EXECUTE -> "execute on " + text;
            case CLOSE_DUPLICATE -> "close as duplicate" + (text.isEmpty() ? "" : " of " + text);
            case TRANSFER -> "transfer to " + text;
            case HAND_OFF -> "hand to Copilot";
            case PLAN_COMMENT, COMMENT, CLOSE_NOT_PLANNED, CLOSE_COMPLETED, BODY, REOPEN -> Texts.lower(kind.title());
        };
    }

    private String each(String sign) {
        return names().stream().map(name -> sign + name).collect(joining(" "));
    }

    /** Why it cannot be applied as it stands, or empty. */
    public String problem() {
        boolean mayBeEmpty = !kind.hasValue() || kind.closes() || (kind.setsField() && kind != Kind.TITLE);
        if (!mayBeEmpty && (value.isBlank() || (kind.hasNames() && names().isEmpty()))) {
            return "This is empty. Fill it in, or remove it.";
        } else if (kind.namesPeople() && !names().stream().allMatch(name -> name.matches("[\\w-]{1,39}(?:\\[bot])?"))) {
            return "Name people by their GitHub login.";
        } else if (kind == Kind.LABEL && names().stream().anyMatch(name -> name.length() > 50)) {
            return "A label has at most 50 characters.";
        } else if (kind == Kind.TITLE && value.strip().codePoints().count() > 256) {
            return "A title has at most 256 characters. Shorten it.";
        } else if (kind == Kind.TRANSFER && !value.strip().matches("[\\w-]+/(?!\\.+$)[\\w.-]+")) {
            return "Name the repository as owner/name.";
        } else if (kind == Kind.BODY) {
            return value.codePoints().count() > 65_536
                    ? "An issue's text has at most 65,536 characters. Shorten it."
                    : "";
        }
        return value.length() > 65_000 ? "A comment has at most 65,000 characters. Shorten it." : "";
    }
}
