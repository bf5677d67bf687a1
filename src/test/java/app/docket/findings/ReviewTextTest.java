package app.docket.findings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.findings.ReviewText.Post;
import app.docket.markup.GitHubMarkdown;
import app.docket.model.Finding;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReviewTextTest {
    private static final Pattern WORD = Pattern.compile("w\\d+x");

    static Stream<Named<String>> layouts() throws IOException {
        try (InputStream file = ReviewTextTest.class.getResourceAsStream("layouts.md")) {
            return Stream.of(new String(file.readAllBytes(), UTF_8).split("(?m)^=== ", -1))
                    .skip(1)
                    .map(layout -> Named.of(layout.substring(0, layout.indexOf(" | ")), layout));
        }
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void eachLayoutGivesItsTasks(String layout) {
        List<String> parts = List.of(layout.split("(?m)^==> ", -1));
        String[] titleAndBody = parts.getFirst().split("\n", 2);
        ReviewText review = new ReviewText(titleAndBody[1], Post.valueOf(titleAndBody[0].replaceFirst(".*\\| ", "")));
        List<String> tasks = new ArrayList<>();
        review.items()
                .forEach(item ->
                        tasks.add(item.path() + (item.line() == null ? "" : ":" + item.line()) + " | " + item.text()));
        tasks.addAll(review.rest().isEmpty() ? List.of() : List.of(" | " + review.rest()));
        assertThat(tasks).hasSize(parts.size() - 1);
        for (int i = 0; i < tasks.size(); i++) {
            assertThat(tasks.get(i))
                    .matches(Stream.of(parts.get(i + 1)
                                    .stripTrailing()
                                    .replace("\\n", "\n")
                                    .split("…", -1))
                            .map(Pattern::quote)
                            .collect(joining(".*", "(?s)", "")));
        }
    }

    @Property(seed = "16", tries = 1500)
    void noVisibleTextIsLostUnlessANamedRuleDropsIt(@ForAll("anyMarkup") String body, @ForAll Post post) {
        ReviewText review = new ReviewText(body, post);
        String dropped = review.dropped.stream()
                .flatMap(cut -> cut.part().all())
                .map(part -> part.line().plain)
                .collect(joining(" "));
        assertThat(words(kept(review) + dropped)).containsAll(visible(body));
        assertThat(review.items()).noneMatch(item -> item.text().isBlank());
    }

    /** Recording a cut is not enough: where nothing calls for a rule, every word has to be in a task. */
    @Property(seed = "61", tries = 1500)
    void withoutARulesTriggerEveryVisibleWordIsInATaskAndNoHiddenOne(@ForAll("plainMarkup") String body) {
        assertThat(words(kept(new ReviewText(body, Post.REVIEW)))).hasSameElementsAs(visible(body));
        assertThat(words(ReviewText.cleaned(body))).hasSameElementsAs(visible(body));
    }

    private static String kept(ReviewText review) {
        return review.items().stream()
                        .map(item -> item.path() + " " + item.text() + " ")
                        .collect(joining()) + review.rest() + " ";
    }

    private static List<String> visible(String body) {
        return words(GitHubMarkdown.parse(body).text());
    }

    private static List<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    @Provide
    Arbitrary<String> plainMarkup() {
        return markup();
    }

    @Provide
    Arbitrary<String> anyMarkup() {
        return markup(
                "~~W~~ ",
                "<sub>W</sub>",
                "\n- [x] W",
                "\n## Summary\n",
                "\n### ✅ W\n",
                "\n> [!WARNING]\n> Quota W\n",
                "LGTM W",
                "<details><summary>Prompt for agents</summary>\n\n",
                "<details><summary>W (2)</summary>\n\n",
                "<table><tr><td>W</td><td>\n\n",
                "</td></tr></table>",
                "\n\n| W | W |\n|-|-|\n| a.py:3 | W |\n",
                "<summary>",
                "<details>",
                "<",
                "**",
                "`",
                "\n\n**W.py**\n",
                "\n\nW/a.py:3\n");
    }

    /** Each W becomes a word of its own. */
    private static Arbitrary<String> markup(String... more) {
        List<String> pieces = new ArrayList<>(List.of(
                "W ",
                "W:",
                "\n",
                "\n\n",
                " **W** ",
                " `W` ",
                "\n\n**W**\n",
                "\n\n**1. W**\n",
                "\n- ",
                "\n  - ",
                "\n1. ",
                "\n> ",
                "\n\n---\n\n",
                "\n\n## W W\n",
                "\n\n#### W W\n",
                "\n\n### Issues\n",
                "\n\n```\n<form> W\n```\n",
                "\n\n<!-- W -->\n\n",
                "\n\n`12-14`: W",
                "\n\n**src/a.py:3**\n",
                "\n\n`src/b.py`\n",
                "\n\nsrc/c.py:4: W",
                "\n\nhttps://example.com/a/b/blob/c/d.py#L1\n",
                "\n\n<details><summary>W W</summary>\n\n",
                "\n\n<details><summary>src/a.py (1)</summary>\n\n",
                "\n\n<details><summary>Nitpick comments (1)</summary>\n\n",
                "\n\n<details><summary>Description</summary>\n\n",
                "\n\n</details>\n\n"));
        pieces.addAll(List.of(more));
        return Arbitraries.of(pieces).list().ofMaxSize(24).map(chosen -> {
            AtomicInteger next = new AtomicInteger();
            return Pattern.compile("\\bW\\b")
                    .matcher(String.join(" ", chosen))
                    .replaceAll(_ -> "w" + next.incrementAndGet() + "x");
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"<", "a/", "a.b ", "<details>", "<summary>", "<!--", "> ", "- a.py:1 b\n", "`1`: a\n\n", "(1) "})
    void theLargestBodyOfAnyShapeIsRead(String unit) {
        ReviewText review =
                new ReviewText("**a.ts:1** Found\n\n---\n\n" + unit.repeat(65_000 / unit.length()), Post.REVIEW);
        assertThat(kept(review)).contains("Found");
        assertThat(review.items()).hasSizeLessThanOrEqualTo(100);
    }

    @Test
    void thirtyLongThreadsEachReachTheAgentWithTheirClaim() {
        List<Finding> findings = IntStream.range(0, 30)
                .mapToObj(i -> new Finding(
                        "thread-" + i,
                        Finding.Source.THREAD,
                        "coderabbitai[bot]",
                        "src/deep/".repeat(8) + "a.py",
                        i,
                        ReviewText.cleaned("_⚠️ Potential issue_\n\n<details>\n<summary>🧩 Analysis chain</summary>\n\n"
                                + "Script. ".repeat(900) + "\n</details>\n\n**Close the ledger number " + i
                                + " before the error is thrown on.**\n\n" + "Why. ".repeat(400)
                                + "\n\n<!-- hidden -->"),
                        "https://example.com/" + "a".repeat(70)))
                .toList();
        String request = Fitting.request(findings, 9_000);
        assertThat(request).hasSizeLessThanOrEqualTo(9_000).doesNotContain("Script", "hidden");
        IntStream.range(0, 30)
                .forEach(i -> assertThat(request)
                        .contains("a.py:" + i + ":\n**Close the ledger number " + i
                                + " before the error is thrown on.**"));
    }

    @Test
    void shortFindingsLeaveTheirRoomToLongOnes() {
        Finding brief = new Finding("a", Finding.Source.REVIEW, "ana", "", null, "Add a test.", "https://example.com");
        Finding lengthy = new Finding("b", Finding.Source.CHECK, "CI", "", null, "Failing\n" + "x".repeat(7_000), "");
        assertThat(Fitting.request(List.of(brief, brief, brief, lengthy), 9_000))
                .contains(lengthy.text(), "ana (https://example.com):\nAdd a test.");
    }
}
