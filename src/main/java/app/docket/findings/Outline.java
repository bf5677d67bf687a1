package app.docket.findings;

import app.docket.findings.Line.Piece;
import app.docket.findings.Line.Style;
import app.docket.findings.Part.Kind;
import app.docket.markup.GitHubMarkdown;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;

/** Turns a review's Markdown and HTML into a tree of its visible parts. Hidden comments are left behind. */
final class Outline {
    private static final int MAX_DEPTH = 40;
    private static final Pattern SPACES = Pattern.compile("[ \\t\\u00a0]+");
    private static final Pattern FENCE = Pattern.compile("[> \\t]*+(`{3,}+|~{3,}+)([^`]*+)");
    private static final Pattern QUOTING = Pattern.compile("(?: {0,3}>){0,8}");
    private static final Pattern HIDDEN = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");
    private static final Pattern SEVERITY =
            Pattern.compile("(?i)(P\\d|(?:security-)?(?:critical|high|medium|low))(?: badge| priority| severity)?");

    private final List<Part> parts = new ArrayList<>();
    private final List<Piece> pending = new ArrayList<>();
    private String badge = "";
    private boolean continued;

    private Outline() {}

    static List<Part> of(String markdown) {
        String text = markdown.replace("\r\n", "\n").replace("\u200b", "");
        try {
            return Nesting.of(flat(GitHubMarkdown.parse(spaced(text)), Piece.PLAIN, 0));
        } catch (StackOverflowError tooDeep) {
            return List.of(Part.text(Line.of(HIDDEN.matcher(text).replaceAll(""))));
        }
    }

    /** Markdown counts only after a blank line, which some bots leave out below a fold's title. */
    private static String spaced(String markdown) {
        StringBuilder spaced = new StringBuilder();
        String fence = "";
        boolean belowTitle = false;
        for (String line : markdown.lines().toList()) {
            Matcher quoting = QUOTING.matcher(line);
            if (belowTitle
                    && quoting.lookingAt()
                    && line.substring(quoting.end()).matches(" {0,3}[^<\\s].*")) {
                spaced.append(quoting.group()).append('\n');
            }
            Matcher code = FENCE.matcher(line);
            if (code.matches() && fence.isEmpty()) {
                fence = code.group(1);
            } else if (code.matches()
                    && code.group(1).startsWith(fence)
                    && code.group(2).isBlank()) {
                fence = "";
            }
            belowTitle = fence.isEmpty() && (line.endsWith("</summary>") || line.endsWith("</summary><blockquote>"));
            spaced.append(line).append('\n');
        }
        return spaced.toString();
    }

    private static List<Part> flat(Element parent, Piece style, int depth) {
        Outline outline = new Outline();
        outline.children(parent, style, depth);
        outline.endParagraph();
        return outline.parts;
    }

    private void children(Element parent, Piece style, int depth) {
        if (depth > MAX_DEPTH) {
            add(parent.text(), style);
            return;
        }
        for (Node child : parent.childNodes()) {
            if (child instanceof TextNode text) {
                text(text, style, parent.closest("pre") != null);
            } else if (child instanceof Element element && GitHubMarkdown.isBlock(element)) {
                endParagraph();
                block(element, style, depth + 1);
                endParagraph();
            } else if (child instanceof Element element) {
                inline(element, style, depth + 1);
            }
        }
    }

    private void text(TextNode node, Piece style, boolean wrapped) {
        String[] lines = (wrapped ? node.getWholeText().replace('\n', ' ') : node.getWholeText()).split("\n", -1);
        for (int i = 0; i < lines.length; i++) {
            if (i > 0) {
                endLine();
            }
            // In a fold's title, a bot's tildes are never rendered.
            String[] halves = style.is(Style.CODE) ? new String[0] : lines[i].split("~~", -1);
            if (halves.length == 3) {
                add(halves[0], style);
                add(halves[1], style.with(Style.STRUCK));
                add(halves[2], style);
            } else {
                add(lines[i], style);
            }
        }
    }

    private void add(String text, Piece style) {
        String shown = style.is(Style.CODE) ? text : SPACES.matcher(text).replaceAll(" ");
        shown = pending.isEmpty() ? shown.stripLeading() : shown;
        if (!shown.isEmpty()) {
            pending.add(style.saying(shown));
        }
    }

    private void inline(Element element, Piece style, int depth) {
        switch (element.normalName()) {
            case "br" -> {
                // A break after a space only wraps a table's cell.
                if (pending.isEmpty() || !pending.getLast().text().endsWith(" ")) {
                    endLine();
                }
            }
            case "img" -> picture(element, style);
            case "b", "strong" -> children(element, style.with(Style.BOLD), depth);
            case "i", "em" -> children(element, style.with(Style.ITALIC), depth);
            case "code", "tt", "kbd", "samp" -> children(element, style.with(Style.CODE), depth);
            case "s", "del", "strike" -> children(element, style.with(Style.STRUCK), depth);
            case "sub", "sup", "small" -> children(element, style.with(Style.SMALL), depth);
            case "a" -> children(element, new Piece("", style.styles(), element.attr("href")), depth);
            default -> children(element, style, depth);
        }
    }

    /** An uploaded screenshot stays as a link. Other pictures are badges, buttons and logos. */
    private void picture(Element image, Piece style) {
        Matcher severity = SEVERITY.matcher(image.attr("alt").strip());
        if (severity.matches()) {
            badge = severity.group(1);
        } else if (image.attr("src").contains("/user-attachments/")
                || image.attr("src").contains("user-images.")) {
            add("screenshot", new Piece("", style.styles(), image.attr("src")));
        }
    }

    private void endLine() {
        Line line = new Line(pending, badge);
        if (!line.isEmpty()) {
            parts.add(new Part(Kind.TEXT, line, continued ? Part.CONTINUED : "", List.of()));
            continued = true;
        }
        pending.clear();
        badge = "";
    }

    private void endParagraph() {
        endLine();
        continued = false;
    }

    private void block(Element element, Piece style, int depth) {
        switch (element.normalName()) {
            case "hr" -> parts.add(new Part(Kind.RULE, Line.EMPTY, "", List.of()));
            case "pre" -> preformatted(element, style, depth);
            case "blockquote" -> quote(element, style, depth);
            case "li" -> parts.add(titled(Kind.ITEM, bullet(element), flat(element, style, depth)));
            case "details" -> fold(element, style, depth);
            case "tr" -> row(element, style, depth);
            case "h1", "h2", "h3", "h4", "h5", "h6" -> {
                Part heading = titled(Kind.SECTION, element.normalName(), flat(element, style, depth));
                parts.add(heading.with(List.of()));
                parts.addAll(heading.parts());
            }
            default -> children(element, style, depth);
        }
    }

    /** With bold or links inside, it is prose in a box. */
    private void preformatted(Element element, Piece style, int depth) {
        if (element.selectFirst("b, strong, a") != null) {
            children(element, style, depth);
        } else if (element.hasText()) {
            String language = element.select("> code").attr("class").replace("language-", "");
            parts.add(new Part(Kind.CODE, Line.of(element.wholeText().stripTrailing()), language, List.of()));
        }
    }

    /** Around and inside folds, a quote only indents. */
    private void quote(Element element, Piece style, int depth) {
        List<Part> inside = flat(element, style, depth);
        boolean indents = element.selectFirst("details") != null
                || (isIn(element, "details") && element.siblingElements().isEmpty());
        if (indents && !element.text().startsWith("[!TIP]")) {
            parts.addAll(inside);
        } else {
            parts.add(new Part(Kind.QUOTE, Line.EMPTY, "", Nesting.of(inside)));
        }
    }

    private static String bullet(Element item) {
        Element box = item.selectFirst("> input, > p > input");
        if (box != null) {
            return box.hasAttr("checked") ? "- [x]" : "- [ ]";
        }
        return isIn(item, "ol") ? "1." : "-";
    }

    private void fold(Element element, Piece style, int depth) {
        Element summary = element.selectFirst("> summary, > p > summary");
        List<Part> inside = new ArrayList<>();
        if (summary != null) {
            flat(summary, style, depth)
                    .forEach(part -> inside.add(part.is(Kind.SECTION) ? Part.text(part.line()) : part));
            summary.remove();
        }
        if (inside.isEmpty()) {
            inside.add(Part.text(Line.EMPTY));
        }
        inside.addAll(flat(element, style, depth));
        parts.add(titled(Kind.FOLD, "", inside));
    }

    private static Part titled(Kind kind, String mark, List<Part> inside) {
        boolean hasTitle = !inside.isEmpty() && inside.getFirst().is(Kind.TEXT);
        return new Part(
                kind,
                hasTitle ? inside.getFirst().line() : Line.EMPTY,
                mark,
                Nesting.of(inside.subList(hasTitle ? 1 : 0, inside.size())));
    }

    /** The cells of one line make the row's line, and the others its parts. */
    private void row(Element row, Piece style, int depth) {
        List<Piece> line = new ArrayList<>();
        List<Part> inside = new ArrayList<>();
        for (Element cell : row.children()) {
            List<Part> content = flat(cell, style, depth);
            if (content.size() == 1 && content.getFirst().is(Kind.TEXT)) {
                line.addAll(line.isEmpty() ? List.of() : List.of(Piece.PLAIN.saying(" | ")));
                line.addAll(content.getFirst().line().pieces);
            } else {
                inside.addAll(Nesting.of(content));
            }
        }
        boolean isHeader = isIn(row, "thead") || row.select("> td").isEmpty();
        parts.add(new Part(Kind.ROW, new Line(line, ""), isHeader ? Part.HEADER_ROW : "", inside));
    }

    private static boolean isIn(Element element, String name) {
        Element parent = element.parent();
        return parent != null && parent.nameIs(name);
    }
}
