package app.docket.ui.markdown;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A piece of text in one style.
 *
 * @param link where it leads, or empty
 * @param image the address of the picture that the text stands in for, or empty
 * @param width the picture's width as the author set it, or 0
 */
record Span(String text, Set<String> styles, String link, String image, int width) {
    static final Span PLAIN = new Span("", Set.of(), "", "", 0);

    Span withText(String newText) {
        return new Span(newText, styles, link, image, width);
    }

    Span withStyle(String style) {
        return new Span(
                text, Stream.concat(styles.stream(), Stream.of(style)).collect(Collectors.toSet()), link, image, width);
    }

    Span withLink(String target) {
        return new Span(text, styles, target, image, width);
    }

    static int weight(List<Span> spans) {
        return spans.stream().mapToInt(span -> 20 + span.text().length()).sum();
    }
}
