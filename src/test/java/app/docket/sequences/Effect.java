package app.docket.sequences;

import app.docket.model.Write.Kind;

/** Something that a decision should cause on GitHub or in Devin. An Execute's value is how often its plan was revised. */
record Effect(int issue, Kind kind, String value) {
    static final String MISTYPED_LABEL = "mistyped";
    static final String MISSING_ORIGINAL = "#9999";

    boolean isMistake() {
        return value.endsWith(MISTYPED_LABEL) || value.endsWith(MISSING_ORIGINAL);
    }

    /** How the minutes word it, with "was" or "may have been". */
    String told(String verb) {
        return switch (kind) {
            case LABEL -> "the label " + value + " " + verb + " added";
            case ASSIGN -> value + " " + verb + " assigned";
            case COMMENT, PLAN_COMMENT -> "a comment " + verb + " posted";
            case EXECUTE -> "work " + verb + " started";
            case CLOSE_DUPLICATE -> "the issue " + verb + " closed as a duplicate of " + value;
            case CLOSE_NOT_PLANNED -> "the issue " + verb + " closed as not planned";
            case CLOSE_COMPLETED -> "the issue " + verb + " closed as completed";
            case UNLABEL -> "the label " + value + " " + verb + " removed";
            case MILESTONE -> "the milestone " + verb + " set to " + value;
            case TYPE -> "the type " + verb + " set to " + value;
            case TITLE -> "the title " + verb + " changed to “" + value + "”";
            default -> throw new IllegalStateException(kind.name());
        };
    }
}
