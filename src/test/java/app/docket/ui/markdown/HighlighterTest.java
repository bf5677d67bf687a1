package app.docket.ui.markdown;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.ui.markdown.Highlighter.Run;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class HighlighterTest {
    @Test
    void aCommentKeepsItsColourAcrossLinesAndChunks() {
        assertThat(Highlighter.runs(List.of("return \"a\" /* one\n", "two */ 3"), "java")
                        .orElseThrow())
                .containsExactly(
                        List.of(
                                new Run("return ", "code-keyword"),
                                new Run("\"a\" ", "code-string"),
                                new Run("/* one\n", "code-comment")),
                        List.of(new Run("two */ ", "code-comment"), new Run("3", "code-number")));
    }

    @Test
    void aDiffIsColouredByLineAndAnUnknownLanguageStaysPlain() {
        assertThat(Highlighter.runs(List.of("@@ -1 +1 @@\n-old\n+new\n same"), "")
                        .orElseThrow()
                        .getFirst())
                .extracting(Run::style)
                .containsExactly("code-name", "code-removed", "code-added", "");
        assertThat(Highlighter.runs(List.of("if"), "text")).isEmpty();
    }

    @Property(seed = "17", tries = 600)
    void colouringNeverChangesTheText(@ForAll("code") String code, @ForAll("languages") String language) {
        assertThat(Highlighter.runs(List.of(code), language).orElseThrow().getFirst().stream()
                        .map(Run::text)
                        .collect(joining()))
                .isEqualTo(code);
    }

    @Provide
    Arbitrary<String> code() {
        return Arbitraries.of(
                        "if ", "x", "\"", "'", "`", "/*", "*/", "#", "<a ", ">", "{", "}", "\n", "\t", "\\", "1.5",
                        "😀", "é", "$", ": ")
                .list()
                .ofMaxSize(20)
                .map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> languages() {
        return Arbitraries.of(
                "sh bat c cs cpp clj css dart docker go groovy html toml java js json jsonc kt scss lua make perl php ps1 properties proto py rb rs scala sql ts xml yml diff"
                        .split(" ", -1));
    }
}
