package app.docket.findings;

import java.util.List;
import java.util.stream.Stream;

/**
 * A node of a review's outline.
 *
 * @param line its text, or the title over its parts
 * @param mark an item's bullet, a code block's language, a section's level, or one of the constants
 */
record Part(Kind kind, Line line, String mark, List<Part> parts) {
    /** A line that continues the paragraph before it. */
    static final String CONTINUED = "continued";

    static final String HEADER_ROW = "header";

    enum Kind {
        TEXT,
        CODE,
        RULE,
        QUOTE,
        FOLD,
        SECTION,
        /** A list with the line that introduces it. */
        LIST,
        ITEM,
        ROW
    }

    static Part text(Line line) {
        return new Part(Kind.TEXT, line, "", List.of());
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    Part with(List<Part> newParts) {
        return new Part(kind, line, mark, newParts);
    }

    /** Its title as a line, followed by its parts. */
    List<Part> opened() {
        return Stream.concat(Stream.of(text(line)), parts.stream()).toList();
    }

    /** Itself and everything below it, in reading order. */
    Stream<Part> all() {
        return Stream.concat(Stream.of(this), parts.stream().flatMap(Part::all));
    }

    /** Every line outside code. */
    Stream<Line> prose() {
        return all().filter(part -> !part.is(Kind.CODE)).map(Part::line).filter(each -> !each.isEmpty());
    }
}
