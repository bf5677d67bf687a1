package app.docket.ui.markdown;

import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import java.util.List;
import java.util.regex.Pattern;
import org.commonmark.Extension;
import org.commonmark.ext.autolink.AutolinkExtension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.task.list.items.TaskListItemsExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;

/** Reads Markdown by way of HTML, as GitHub does, so that a {@code <details>} can span Markdown blocks. */
final class MarkdownParser {
    static final int MAX_NESTING = 40;
    static final int MAX_LENGTH = 262_144;

    private static final List<Extension> EXTENSIONS = List.of(
            TablesExtension.create(),
            StrikethroughExtension.create(),
            AutolinkExtension.create(),
            TaskListItemsExtension.create(),
            FootnotesExtension.create());
    private static final Parser PARSER = Parser.builder().extensions(EXTENSIONS).build();
    private static final HtmlRenderer RENDERER = HtmlRenderer.builder()
            .extensions(EXTENSIONS)
            .softbreak("<br>")
            .percentEncodeUrls(true)
            .build();
    /** Any other tag shows as typed: in an issue it is more often {@code List<String>} than HTML. */
    private static final Pattern UNKNOWN_TAG = Pattern.compile(
            "(?i)<(?!!--|/?(?:a|b|i|em|strong|code|tt|kbd|samp|var|s|del|strike|ins|u|sub|sup|br|hr|p|div|span"
                    + "|img|picture|source|video|pre|blockquote|ul|ol|li|dl|dt|dd|h[1-6]|table|thead|tbody|tfoot|tr|td|th|caption|details|summary|center|small|mark|q)[\\s/>])");

    private MarkdownParser() {}

    static List<Block> parse(String markdown, RepoRef repo) {
        if (markdown.length() > MAX_LENGTH) {
            return asTyped(
                    markdown.substring(0, Texts.boundary(markdown, MAX_LENGTH)),
                    "This text is longer than 262,144 characters, so only its start is shown, as typed.");
        }
        try {
            org.commonmark.node.Node document = PARSER.parse(markdown);
            document.accept(new AbstractVisitor() {
                @Override
                public void visit(HtmlBlock html) {
                    html.setLiteral(escapeUnknownTags(html.getLiteral()));
                }

                @Override
                public void visit(HtmlInline html) {
                    String literal = html.getLiteral();
                    // GitHub's spec, unlike newer CommonMark, allows no double hyphen in a comment within a line.
                    boolean falseComment =
                            literal.startsWith("<!--") && literal.indexOf("--", 4) != literal.length() - 3;
                    html.setLiteral(falseComment ? literal.replace("<", "&lt;") : escapeUnknownTags(literal));
                }
            });
            return new BlockCollector(new Inlines(repo), 0)
                    .collect(Jsoup.parseBodyFragment(RENDERER.render(document)).body());
        } catch (Failure | StackOverflowError tooDeep) {
            return asTyped(
                    markdown,
                    "This text is nested more than " + MAX_NESTING + " levels deep, so it is shown as typed.");
        }
    }

    static void checkDepth(int depth) {
        if (depth > MAX_NESTING) {
            throw new Failure(Failure.Kind.TOO_LARGE, "Nested too deeply");
        }
    }

    private static String escapeUnknownTags(String html) {
        return UNKNOWN_TAG.matcher(html).replaceAll("&lt;");
    }

    private static List<Block> asTyped(String text, String reason) {
        return List.of(
                new Block(
                        new Block.Prose(List.of(Span.PLAIN.withStyle("italic").withText(reason)), "p"), List.of(), ""),
                new Block(new Block.Code(text), List.of(), ""));
    }
}
