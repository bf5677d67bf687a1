package app.docket.ui.markdown;

import java.util.List;

/**
 * One row of a document. Lists and quotes are flattened into indents, because nested layouts cost exponential time.
 *
 * @param marker the bullet, number or task box before the first row of a list item, else empty
 */
record Block(Content content, List<Indent> indents, String marker) {
    static final String TASK_OPEN = "[ ]";
    static final String TASK_DONE = "[x]";

    enum Indent {
        QUOTE,
        LIST
    }

    sealed interface Content {}

    /** The style is {@code p}, {@code h1} to {@code h6}, or {@code more} for the rest of a very long paragraph. */
    record Prose(List<Span> spans, String style) implements Content {}

    /** The language is in lower case, or empty. */
    record Code(String text, String language) implements Content {}

    record Rule() implements Content {}

    /** The widths are in characters, and the same for each row of a table. */
    record TableLine(List<Cell> cells, List<Integer> widths, boolean first) implements Content {}

    record Cell(List<Span> spans, boolean header, String align) {}

    record Details(List<Span> summary, boolean open, List<Block> blocks) implements Content {}

    int weight() {
        return 60
                + switch (content) {
                    case Prose prose -> Span.weight(prose.spans());
                    case Code code -> 200 + Math.min(code.text().length(), CodeView.PREVIEW_LENGTH / 2);
                    case Rule rule -> 0;
                    case TableLine line ->
                        line.cells().stream()
                                .mapToInt(cell -> 40 + Span.weight(cell.spans()))
                                .sum();
                    case Details details -> 100 + Span.weight(details.summary());
                };
    }
}
