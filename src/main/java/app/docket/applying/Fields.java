package app.docket.applying;

import static java.util.Objects.requireNonNullElse;

import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.model.Write.Kind;

/** The parts of an issue that hold one value, which a write replaces. */
public final class Fields {
    private Fields() {}

    /** Empty when the issue has none. */
    public static String of(Issue issue, Kind kind) {
        return switch (kind) {
            case TYPE -> requireNonNullElse(issue.type(), "");
            case MILESTONE -> requireNonNullElse(issue.milestone(), "");
            case TITLE -> issue.title();
            case BODY -> issue.body();
            default -> throw new IllegalArgumentException(kind + " sets no field");
        };
    }

    /** GitHub trims texts and changes their line ends. Names are the same in any letter case. */
    public static boolean same(Kind kind, String a, String b) {
        String left = a.replace("\r\n", "\n").strip();
        String right = b.replace("\r\n", "\n").strip();
        return (kind == Kind.TYPE || kind == Kind.MILESTONE) ? left.equalsIgnoreCase(right) : left.equals(right);
    }

    static String noun(Kind kind) {
        return kind == Kind.BODY ? "text" : Texts.lower(kind.name());
    }

    /** Such as "the milestone was set to v2". {@code was} is the verb with a space on each side. */
    static String told(Kind kind, String value, String was) {
        String shown = Texts.shorten(Texts.oneLine(value), 80);
        return "the " + noun(kind) + was
                + switch (kind) {
                    case BODY -> "edited";
                    case TITLE -> "changed to “" + shown + "”";
                    default -> shown.isEmpty() ? "taken off" : "set to " + shown;
                };
    }
}
