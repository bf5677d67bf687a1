package app.docket.ui.markdown;

import app.docket.markup.GitHubMarkdown;
import app.docket.model.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Walks a document's HTML and lists its blocks. */
final class BlockCollector {
    private static final int LONGEST_PARAGRAPH = 3_000;
    private static final int MOST_COLUMNS = 12;
    private static final Pattern LANGUAGE = Pattern.compile("[\\w#+-]+");

    private final Inlines inlines;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Block.Indent> indents = new ArrayList<>();
    private final List<Span> pending = new ArrayList<>();
    private String marker = "";
    private String style = "p";
    private int depth;

    BlockCollector(Inlines inlines, int depth) {
        this.inlines = inlines;
        this.depth = depth;
    }

    List<Block> collect(Element root) {
        section(root, Span.PLAIN);
        return blocks;
    }

    private void section(Element parent, Span format) {
        flush();
        children(parent, format);
        flush();
    }

    private void children(Element parent, Span outer) {
        MarkdownParser.checkDepth(++depth);
        Span format = inlines.within(parent, outer);
        for (org.jsoup.nodes.Node child : parent.childNodes()) {
            if (child instanceof Element element && GitHubMarkdown.isBlock(element)) {
                flush();
                block(element, format);
            } else if (child instanceof Element element && element.nameIs("input")) {
                marker = element.hasAttr("checked") ? Block.TASK_DONE : Block.TASK_OPEN;
            } else if (child instanceof Element element && element.stream().anyMatch(GitHubMarkdown::isBlock)) {
                children(element, format);
            } else {
                inlines.add(child, format, pending, depth);
            }
        }
        depth--;
    }

    private void block(Element element, Span format) {
        switch (element.normalName()) {
            case "hr" -> add(new Block.Rule());
            case "pre" -> add(new Block.Code(element.wholeText().replaceFirst("\\n\\z", ""), language(element)));
            case "blockquote" -> indented(Block.Indent.QUOTE, element, format);
            case "li" -> {
                showLoneMarker();
                marker = bullet(element);
                indented(Block.Indent.LIST, element, format);
            }
            case "dd" -> indented(Block.Indent.LIST, element, format);
            case "table" -> table(element);
            case "details" -> details(element);
            case "h1", "h2", "h3", "h4", "h5", "h6" -> {
                style = element.normalName();
                section(element, format);
                style = "p";
            }
            default -> section(element, format);
        }
    }

    /** A fence may add options to the name, as in {@code rust,ignore} or {@code js{2}}. */
    private static String language(Element pre) {
        Matcher name = LANGUAGE.matcher(
                pre.hasAttr("lang")
                        ? pre.attr("lang")
                        : pre.select("> code").attr("class").replace("language-", ""));
        return name.find() ? Texts.lower(name.group()) : "";
    }

    private void indented(Block.Indent indent, Element element, Span format) {
        indents.add(indent);
        section(element, format);
        showLoneMarker();
        indents.removeLast();
    }

    private void showLoneMarker() {
        if (!marker.isEmpty()) {
            add(new Block.Prose(List.of(Span.PLAIN.withText(" ")), "p"));
        }
    }

    private String bullet(Element item) {
        Element list = item.parent();
        if (list == null || !list.nameIs("ol")) {
            return indents.contains(Block.Indent.LIST) ? "◦" : "•";
        }
        long start = list.attr("start").matches("\\d{1,9}") ? Long.parseLong(list.attr("start")) : 1;
        return (start + item.elementSiblingIndex()) + ".";
    }

    private void details(Element element) {
        Element heading = element.selectFirst("> summary, > p > summary");
        List<Span> summary = heading == null ? List.of() : spans(heading);
        if (heading != null) {
            heading.remove();
        }
        add(new Block.Details(
                summary.isEmpty() ? List.of(Span.PLAIN.withText("Details")) : summary,
                element.hasAttr("open"),
                new BlockCollector(inlines, depth + 4).collect(element)));
    }

    private void table(Element table) {
        table.select("> caption").forEach(caption -> section(caption, Span.PLAIN));
        List<List<Block.Cell>> rows = table.select("> tr, > * > tr").stream()
                .map(row -> row.children().stream()
                        .map(cell -> new Block.Cell(spans(cell), cell.nameIs("th"), cell.attr("align")))
                        .toList())
                .toList();
        int columns = rows.stream().mapToInt(List::size).max().orElse(0);
        List<Integer> widths = IntStream.range(0, Math.min(columns, MOST_COLUMNS))
                .mapToObj(column -> rows.stream()
                        .filter(row -> column < row.size())
                        .mapToInt(row -> width(row.get(column)))
                        .max()
                        .orElse(4))
                .toList();
        for (int i = 0; i < rows.size(); i++) {
            if (columns <= MOST_COLUMNS) {
                add(new Block.TableLine(rows.get(i), widths, i == 0));
            } else {
                for (Block.Cell cell : rows.get(i)) {
                    pending.addAll(cell.spans());
                    pending.add(Span.PLAIN.withText(" | "));
                }
                flush();
            }
        }
    }

    private static int width(Block.Cell cell) {
        return Math.clamp(
                        cell.spans().stream()
                                .mapToInt(span ->
                                        span.image().isEmpty() ? span.text().length() : 40)
                                .sum(),
                        3,
                        40)
                + 4;
    }

    private List<Span> spans(Element element) {
        List<Span> spans = new ArrayList<>();
        element.childNodes().forEach(child -> inlines.add(child, Span.PLAIN, spans, depth + 1));
        dropBlankEnd(spans);
        return spans;
    }

    private static void dropBlankEnd(List<Span> spans) {
        while (!spans.isEmpty() && spans.getLast().text().isBlank()) {
            spans.removeLast();
        }
    }

    /** Ends the paragraph. One of very many lines is a log that was pasted without a fence, and its middle is folded. */
    private void flush() {
        dropBlankEnd(pending);
        int[] ends = IntStream.range(0, pending.size())
                .filter(at -> pending.get(at).text().equals("\n"))
                .toArray();
        if (ends.length < CodeView.MOST_LINES) {
            prose(pending, style);
        } else {
            int head = ends[CodeView.FIRST_LINES - 1];
            int tail = ends[ends.length - CodeView.LAST_LINES];
            BlockCollector middle = new BlockCollector(inlines, depth);
            middle.prose(pending.subList(head, tail), "more");
            String title = (ends.length + 1 - CodeView.FIRST_LINES - CodeView.LAST_LINES) + " more lines";
            prose(pending.subList(0, head), style);
            add(new Block.Details(List.of(Span.PLAIN.withText(title)), false, middle.blocks));
            prose(pending.subList(tail, pending.size()), "p");
        }
        pending.clear();
    }

    /** A very long paragraph becomes several, at line ends where it has them, so it can be shown in slices. */
    private void prose(List<Span> spans, String firstStyle) {
        List<Span> part = new ArrayList<>();
        String partStyle = firstStyle;
        int weight = 0;
        for (Span span : spans.stream().flatMap(BlockCollector::pieces).toList()) {
            boolean lineEnd = span.text().equals("\n");
            if (weight > (lineEnd ? LONGEST_PARAGRAPH / 2 : LONGEST_PARAGRAPH)) {
                add(new Block.Prose(List.copyOf(part), partStyle));
                part.clear();
                partStyle = "more";
                weight = 0;
            }
            if (!lineEnd || !part.isEmpty()) {
                part.add(span);
                weight += Span.weight(List.of(span));
            }
        }
        if (!part.isEmpty()) {
            add(new Block.Prose(part, partStyle));
        }
    }

    private static Stream<Span> pieces(Span span) {
        return span.image().isEmpty()
                ? Texts.chunks(span.text(), LONGEST_PARAGRAPH).stream().map(span::withText)
                : Stream.of(span);
    }

    private void add(Block.Content content) {
        blocks.add(new Block(content, List.copyOf(indents), marker));
        marker = "";
    }
}
