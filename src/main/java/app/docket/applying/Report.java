package app.docket.applying;

import app.docket.model.Write;
import java.util.stream.Stream;

/**
 * The reports of a write that a later step depends on. A meeting file holds a report as its words and nothing else, so
 * rewording one of these changes how the files that people have saved are read.
 */
public enum Report {
    ALREADY_THERE("Already there"),
    ALREADY_POSTED("Already posted"),
    ALREADY_STARTED("Already started"),
    CLOSED_WITHOUT_REASON("Closed as not planned: the server refused “duplicate”"),
    REOPENED_SINCE("Closed, and reopened since"),
    /** Its detail is the new place. */
    MOVED("Moved to "),
    /** Its detail is what they changed. */
    CHANGED_BY_ANOTHER("Somebody else changed this meanwhile: "),
    /** Its detail is the label, and what to do. */
    NO_SUCH_LABEL("The repository has no label "),
    /** Any other words, which are only shown. */
    OTHER("");

    private final String words;

    Report(String words) {
        this.words = words;
    }

    public static Report of(Write write) {
        return Stream.of(values())
                .filter(report -> write.report().startsWith(report.words))
                .findFirst()
                .orElseThrow();
    }

    /** For a write whose effect was found on the issue. */
    static Report found(Write write) {
        return write.kind().isComment() ? ALREADY_POSTED : ALREADY_THERE;
    }

    boolean neededNoRequest() {
        return this == ALREADY_THERE || this == ALREADY_POSTED || this == ALREADY_STARTED;
    }

    String words() {
        return words;
    }

    String with(String detail) {
        return words + detail;
    }

    String detailOf(Write write) {
        return write.report().substring(words.length());
    }
}
