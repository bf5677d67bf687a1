package app.docket.ui.markdown;

import app.docket.markup.GitHubMarkdown;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import java.util.List;

/** Reads Markdown into blocks, within limits on its length and nesting. */
final class MarkdownParser {
    static final int MAX_NESTING = 40;
    static final int MAX_LENGTH = 262_144;

    private MarkdownParser() {}

    static List<Block> parse(String markdown, RepoRef repo) {
        if (markdown.length() > MAX_LENGTH) {
            return asTyped(
                    markdown.substring(0, Texts.boundary(markdown, MAX_LENGTH)),
                    "This text is longer than 262,144 characters, so only its start is shown, as typed.");
        }
        try {
            return new BlockCollector(new Inlines(repo), 0).collect(GitHubMarkdown.parse(markdown));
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

    private static List<Block> asTyped(String text, String reason) {
        return List.of(
                new Block(
                        new Block.Prose(List.of(Span.PLAIN.withStyle("italic").withText(reason)), "p"), List.of(), ""),
                new Block(new Block.Code(text, ""), List.of(), ""));
    }
}
