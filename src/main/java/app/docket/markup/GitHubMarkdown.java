package app.docket.markup;

import java.util.List;
import java.util.Set;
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
import org.commonmark.node.Node;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Reads Markdown by way of HTML, as GitHub does, so that a {@code <details>} can span Markdown blocks. */
public final class GitHubMarkdown {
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

    private static final Pattern REST_OF_A_PATH = Pattern.compile("\\.[a-z]|/\\w");
    private static final Set<String> BLOCKS =
            Set.of("p div center section pre blockquote ul ol li dl dt dd hr table tr details summary h1 h2 h3 h4 h5 h6"
                    .split(" ", -1));

    private GitHubMarkdown() {}

    /** The document's body. A text that is nested thousands of levels deep overflows the stack. */
    public static Element parse(String markdown) {
        Node document = PARSER.parse(markdown);
        document.accept(new AbstractVisitor() {
            @Override
            public void visit(HtmlBlock html) {
                html.setLiteral(escapeUnknownTags(html.getLiteral()));
            }

            @Override
            public void visit(HtmlInline html) {
                String literal = html.getLiteral();
                // GitHub's spec, unlike newer CommonMark, allows no double hyphen in a comment within a line.
                boolean falseComment = literal.startsWith("<!--") && literal.indexOf("--", 4) != literal.length() - 3;
                html.setLiteral(falseComment ? literal.replace("<", "&lt;") : escapeUnknownTags(literal));
            }

            // Keeps the underscores of a path such as __init__.py.
            @Override
            public void visit(StrongEmphasis bold) {
                if ("__".equals(bold.getOpeningDelimiter())
                        && bold.getFirstChild() instanceof Text name
                        && name.getNext() == null
                        && bold.getNext() instanceof Text rest
                        && REST_OF_A_PATH.matcher(rest.getLiteral()).lookingAt()) {
                    rest.setLiteral("__" + name.getLiteral() + "__" + rest.getLiteral());
                    bold.unlink();
                } else {
                    visitChildren(bold);
                }
            }
        });
        return Jsoup.parseBodyFragment(RENDERER.render(document)).body();
    }

    public static boolean isBlock(Element element) {
        return BLOCKS.contains(element.normalName());
    }

    private static String escapeUnknownTags(String html) {
        return UNKNOWN_TAG.matcher(html).replaceAll("&lt;");
    }
}
