package app.docket.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AgentTextTest {
    private static final List<String> PIECES = List.of(
            "/",
            "\\",
            "close",
            "duplicate",
            " of ",
            "fixes ",
            "#12",
            "@",
            "&#64;",
            "&#x2f;",
            "&commat;",
            "\uff20",
            "kim",
            "rustbot",
            "<!--",
            "-->",
            "<",
            "!",
            "-",
            "details>",
            "[",
            "]",
            ":",
            "{",
            "author",
            "}",
            "`",
            "```",
            ">",
            " ",
            " ",
            "\n",
            "\r",
            "\u2028",
            "\u200b",
            "\u2060",
            "https://x.test",
            ".",
            "r? ");

    /** Bots read the source, and GitHub what is left of it outside code. */
    private static void assertInert(String safe) {
        assertThat(safe)
                .as("a command")
                .doesNotContainPattern(
                        "(?im)^\\h*[/\\\\!.][a-z]+(?:\\s|$)|[/\\\\](?:close|duplicate)(?:\\s|$)|@rustbot(?![\\w/-])|<!--");
        String html = HtmlRenderer.builder()
                .build()
                .render(Parser.builder().build().parse(safe))
                .replaceAll("(?s)<code.*?</code>", " ");
        assertThat(html)
                .as("a mention")
                .doesNotContainPattern("(?<![a-zA-Z\\d])[@\uff20](?!\u2060)")
                .as("a keyword")
                .doesNotContainPattern("(?i)\\b(?:closes?|fixes|duplicate of):? +#\\d")
                .as("markup")
                .doesNotContainPattern("<(?:details|img|close|kim|author)|\\{author}");
    }

    @Test
    void codeCanBePastedUnlessABotWouldTakeIt() {
        String help = "/tmp is full, so free it. Write to me@example.test, or try `List<String>` and `@Override`:\n\n"
                + "```sh\ncd /tmp\n./configure && make\n/opt/bin/x --in <file &amp; ![a] ${HOME}\nnpm i @scope/pkg\n.venv/bin/python\n```";
        assertThat(AgentText.inert(help)).isEqualTo(help);
        assertThat(AgentText.altersCode(help)).isFalse();
        assertThat(AgentText.altersCode(AgentText.inert("Say `@claude fix it`")))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```\nx\n```\n@kim\n```\n```",
                "- a\n  ```\n```\n```\n@kim",
                "https://x.test/`a `@kim` `",
                "a|b\n-|-\n`x|@kim`|c",
                "<a title='`'>@kim<a title='`'> @kim"
            })
    void whatOnlyLooksLikeCodeMentionsNobody(String hostile) {
        assertThat(AgentText.inert(hostile))
                .contains("@\u2060kim")
                .doesNotStartWith("`")
                .doesNotStartWith("<a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cc @kim and @acme/everyone",
                "&#64;kim &#x40;kim &commat;kim \uff20kim",
                "Thanks.\n/close",
                "Thanks.\r  /assign kim",
                "Thanks.\u2028/close",
                "> /close",
                "```\n/close\n```",
                "Please /duplicate now",
                "x\\duplicate ",
                "/\u200bclose",
                "<!-- x -->/close",
                "<!<!-- -->-- /close -->",
                "&#47;close",
                "See https://x.test/duplicate now",
                "!deploy",
                ".take",
                "Closes #12",
                "fixes: #12",
                "Duplicate of #3",
                "<details hidden>",
                "![](https://x.test/a.png)",
                "[//]: # (hidden)",
                "@{author}",
                "<!-- docket:123 -->"
            })
    void nothingInItActs(String hostile) {
        assertInert(AgentText.inert(hostile));
    }

    @Test
    void linesThatAreCommandsGoAndTheRestStaysReadable() {
        assertThat(AgentText.inert("Thanks.\n/close\n@rustbot label +P-high\nbors r+\n@dependabot close\nBye."))
                .isEqualTo("Thanks.\nBye.");
        String plain =
                "Run `npm test` in `src/cart/totals.ts`, see [the guide](https://x.test/a/b) and #74.\n\n/usr/bin/node is old. 👩‍💻";
        assertThat(AgentText.inert(plain).replace("\u2060", "")).isEqualTo(plain);
        assertThat(AgentText.inert(plain)).contains("`src/cart/totals.ts`", "(https://x.test/a/b)");
    }

    @Test
    void aSecretIsHiddenALongTextCutAndAnOpenFenceClosed() {
        assertThat(AgentText.inert("ghp_" + "a".repeat(36))).isEqualTo("[hidden]");
        assertThat(AgentText.inert("```\n" + "word ".repeat(5_000)))
                .hasSizeLessThanOrEqualTo(AgentText.MAX_LENGTH)
                .endsWith("…\n```");
    }

    @Property(seed = "14", tries = 3_000)
    void noMixtureGetsThroughAndASavedReplyReadsTheSame(@ForAll long seed) {
        Random random = new Random(seed);
        String text = random.ints(random.nextInt(14), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
        String safe = AgentText.inert(text);
        assertInert(safe);
        assertThat(AgentText.inert(safe)).as("again, from %s", text).isEqualTo(safe);
    }
}
