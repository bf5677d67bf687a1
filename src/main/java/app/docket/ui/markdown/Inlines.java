package app.docket.ui.markdown;

import app.docket.markup.GitHubMarkdown;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.ui.common.Emoji;
import app.docket.ui.common.Ui;
import java.net.URI;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Turns inline HTML into spans. */
final class Inlines {
    private static final Pattern ALERT = Pattern.compile("^\\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)]$");
    private static final Pattern SPACES = Pattern.compile("[ \\t\\r\\n]+");

    private final RepoRef repo;

    Inlines(RepoRef repo) {
        this.repo = repo;
    }

    /** The style that an element gives to what it holds. */
    Span within(Element element, Span outer) {
        return switch (element.normalName()) {
            case "b", "strong", "dt" -> outer.withStyle("bold");
            case "i", "em", "var" -> outer.withStyle("italic");
            case "code", "tt", "kbd", "samp", "pre" -> outer.withStyle("code");
            case "s", "del", "strike" -> outer.withStyle("struck");
            case "ins", "u" -> outer.withStyle("underlined");
            case "sub", "sup", "small" -> outer.withStyle("small");
            case "a" -> outer.withLink(resolve(element.attr("href")));
            default -> outer;
        };
    }

    /** Appends a node. Blocks inside it, as in a table cell, become lines. */
    void add(org.jsoup.nodes.Node node, Span style, List<Span> spans, int depth) {
        MarkdownParser.checkDepth(depth);
        if (node instanceof TextNode text) {
            boolean preformatted = node.parent() instanceof Element parent
                    && style.styles().contains("code")
                    && parent.closest("pre") != null;
            addText(
                    preformatted
                            ? text.getWholeText()
                            : SPACES.matcher(text.getWholeText()).replaceAll(" "),
                    style,
                    spans,
                    preformatted);
        } else if (node instanceof Element element) {
            switch (element.normalName()) {
                case "br" -> spans.add(Span.PLAIN.withText("\n"));
                case "img" -> spans.add(image(element, style));
                default -> addElement(element, style, spans, depth);
            }
        }
    }

    private void addElement(Element element, Span style, List<Span> spans, int depth) {
        if (GitHubMarkdown.isBlock(element) && !atLineStart(spans)) {
            spans.add(Span.PLAIN.withText("\n"));
        }
        if (element.nameIs("video")) {
            spans.add(style.withLink(resolve(element.attr("src"))).withText("Video"));
        }
        Span inner = within(element, style);
        element.childNodes().forEach(child -> add(child, inner, spans, depth + 1));
    }

    private void addText(String raw, Span style, List<Span> spans, boolean preformatted) {
        String text = !preformatted && atLineStart(spans) && raw.startsWith(" ") ? raw.substring(1) : raw;
        Matcher alert = ALERT.matcher(text);
        if (text.isEmpty()) {
            return;
        } else if (style.styles().contains("code") || !style.link().isEmpty()) {
            String words =
                    text.equals(style.link()) ? ShortLinks.of(text, repo).orElse(text) : Emoji.expandShortcodes(text);
            spans.add(style.withText(style.styles().contains("code") ? text : words));
            return;
        } else if (spans.isEmpty() && alert.matches()) {
            spans.add(style.withStyle("bold")
                    .withText(text.charAt(2) + Texts.lower(alert.group(1).substring(1))));
            return;
        }
        References.add(Emoji.expandShortcodes(text), style, repo, spans);
    }

    private static boolean atLineStart(List<Span> spans) {
        return spans.isEmpty() || spans.getLast().text().endsWith("\n");
    }

    private Span image(Element element, Span style) {
        String source = resolve(element.attr("src"));
        String alt = element.attr("alt").strip();
        String width = element.attr("width").replace("px", "");
        return new Span(
                alt.isEmpty() || alt.equalsIgnoreCase("image") ? "Image" : "Image: " + alt,
                style.styles(),
                source.isEmpty() ? style.link() : source,
                source,
                width.matches("\\d{1,4}") ? Integer.parseInt(width) : 0);
    }

    /** Empty for anything but a web address. */
    private String resolve(String reference) {
        String target = reference.strip().replace(" ", "%20");
        if (Ui.isWebLink(target)) {
            return target;
        }
        try {
            String resolved =
                    URI.create(repo.webUrl() + "/issues/").resolve(target).toString();
            return !target.isEmpty() && !target.startsWith("#") && Ui.isWebLink(resolved) ? resolved : "";
        } catch (IllegalArgumentException malformed) {
            return "";
        }
    }
}
