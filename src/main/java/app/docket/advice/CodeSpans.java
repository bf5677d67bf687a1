package app.docket.advice;

import java.util.BitSet;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** Finds what GitHub is sure to show as code. In doubt, text is not code. */
final class CodeSpans {
    private static final Parser PARSER = Parser.builder()
            .includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES)
            .build();
    /** GitHub's bare links can swallow a backtick, which turns every later span inside out. */
    private static final Pattern LINK_AT_BACKTICK =
            Pattern.compile("(?i)(?<![^\\s(*_~])(?:https?://|www\\.)[^\\s`]*+`");

    private CodeSpans() {}

    /** The positions that are code once HTML and link definitions have been made plain text. */
    static BitSet of(String text) {
        BitSet code = new BitSet();
        boolean spansAreSure = !LINK_AT_BACKTICK.matcher(text).find();
        PARSER.parse(text.replace('<', 'x').replace("]:", "]x")).accept(new AbstractVisitor() {
            @Override
            public void visit(FencedCodeBlock block) {
                mark(block);
            }

            @Override
            public void visit(IndentedCodeBlock block) {
                mark(block);
            }

            @Override
            public void visit(Code span) {
                // A table's cell ends at a bar or a line's end, in code or not.
                if (spansAreSure
                        && span.getSourceSpans().size() == 1
                        && !(span.getLiteral().contains("|") && text.matches("(?ms).*^[\\h>|:]*+-[\\h|:-]*+$.*"))) {
                    mark(span);
                }
            }

            private void mark(Node node) {
                node.getSourceSpans()
                        .forEach(span -> code.set(span.getInputIndex(), span.getInputIndex() + span.getLength()));
            }
        });
        return code;
    }
}
