package app.docket.ui.markdown;

import static app.docket.ui.WindowTest.fx;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.github.GitHubImages;
import app.docket.model.RepoRef;
import app.docket.model.Texts;
import app.docket.testing.SharedData;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.ui.WindowTest;
import app.docket.ui.common.Emoji;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Scene;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.testfx.api.FxToolkit;

class MarkdownTest {
    private static final RepoRef REPO = RepoRef.parse("http://127.0.0.1:1/acme/shop");

    @BeforeAll
    static void startJavaFx() throws TimeoutException {
        FxToolkit.registerPrimaryStage();
    }

    /** Lays out every block with everything unfolded, and returns the text on screen. */
    private static String rendered(String markdown) {
        return fx(() -> {
            MarkdownContext context = new MarkdownContext(REPO, new GitHubImages(World::loopbackOnlyClient), _ -> {});
            VBox page = new VBox();
            Scene scene = new Scene(page, 600, 400);
            // A page at a time, as the view does.
            return unfolded(MarkdownParser.parse(markdown, REPO))
                    .gather(Gatherers.windowFixed(200))
                    .map(blocks -> {
                        page.getChildren()
                                .setAll(blocks.stream()
                                        .map(block -> BlockRenderer.render(block, context))
                                        .toList());
                        scene.getRoot().applyCss();
                        scene.getRoot().layout();
                        return WindowTest.textOf(page);
                    })
                    .collect(joining());
        });
    }

    private static Stream<Block> unfolded(List<Block> blocks) {
        return blocks.stream().flatMap(block -> switch (block.content()) {
            case Block.Details details ->
                Stream.concat(
                        Stream.of(new Block(
                                new Block.Details(details.summary(), false, List.of()),
                                block.indents(),
                                block.marker())),
                        unfolded(details.blocks()));
            case Block.Code code ->
                code.text()
                        .lines()
                        .gather(Gatherers.windowFixed(CodeView.FIRST_LINES))
                        .flatMap(lines -> Texts.chunks(String.join("\n", lines), CodeView.PREVIEW_LENGTH).stream())
                        .map(chunk -> new Block(new Block.Code(chunk, ""), block.indents(), block.marker()));
            default -> Stream.of(block);
        });
    }

    private static void assertKeepsTheTextOf(String html, String markdown) {
        int[] wanted = Emoji.expandShortcodes(
                        Jsoup.parseBodyFragment(html).body().wholeText())
                .replaceAll(
                        "https://github.com/\\S+/(?:issues|pull|commit|compare|discussions)/\\S+|\\b[0-9a-f]{40}\\b",
                        "")
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .toArray();
        String shown = rendered(markdown);
        int found = 0;
        for (int character : shown.codePoints().toArray()) {
            found += found < wanted.length && wanted[found] == character ? 1 : 0;
        }
        assertThat(new String(wanted, found, wanted.length - found))
                .as("text lost from %s%nshown as %s", markdown, shown)
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gfm-0.29", "gfm-extensions"})
    void everyExampleKeepsItsText(String file) {
        org.assertj.core.api.SoftAssertions.assertSoftly(softly -> SharedData.read("markdown/" + file)
                .forEach(example -> softly.check(
                        () -> assertKeepsTheTextOf(Json.text(example, "html"), Json.text(example, "markdown")))));
    }

    @ParameterizedTest
    @FieldSource("app.docket.testing.SharedData#ISSUE_LISTS")
    void everyRecordedBodyKeepsItsText(String list) {
        var extensions = List.of(
                org.commonmark.ext.gfm.tables.TablesExtension.create(),
                org.commonmark.ext.task.list.items.TaskListItemsExtension.create(),
                org.commonmark.ext.footnotes.FootnotesExtension.create());
        var parser =
                org.commonmark.parser.Parser.builder().extensions(extensions).build();
        var renderer = org.commonmark.renderer.html.HtmlRenderer.builder()
                .extensions(extensions)
                .build();
        SharedData.read("issues/" + list).stream()
                .map(issue -> Json.text(issue, "body"))
                .forEach(body -> assertKeepsTheTextOf(renderer.render(parser.parse(body)), body));
    }

    @Test
    void commentsAreHiddenAndUnknownTagsStayText() {
        assertThat(
                        rendered(
                                "<!-- secret\n\nnote -->\nA List<String> <!-- too --> and <script>alert(1)</script> `<!-- code -->`"))
                .contains("List<String>", "<script>alert(1)</script>", "<!-- code -->")
                .doesNotContain("secret", "note", "too");
    }

    @Test
    void structureIsKept() {
        List<Block> blocks = MarkdownParser.parse("""
                # Title
                3. three
                   - [x] done
                > quoted

                <details open><summary>More</summary>

                |a|b|
                |-|-:|
                |1|2|
                </details>""", REPO);
        assertThat(blocks).extracting(Block::marker).containsExactly("", "3.", Block.TASK_DONE, "", "");
        assertThat(blocks)
                .extracting(block -> block.indents().toString())
                .containsExactly("[]", "[LIST]", "[LIST, LIST]", "[QUOTE]", "[]");
        assertThat(((Block.Details) blocks.getLast().content()).blocks())
                .hasSize(2)
                .allMatch(block -> block.content() instanceof Block.TableLine);
    }

    @Test
    void onlyWebAddressesBecomeLinks() {
        Block.Prose prose = (Block.Prose) MarkdownParser.parse(
                        "#12 a/b#3 `#4` x#5 [j](javascript:alert(1)) [f](file:///etc/passwd) [r](../pull/6) ![i](https://other.invalid/i.png)",
                        REPO)
                .getFirst()
                .content();
        assertThat(prose.spans().stream().map(Span::link).filter(link -> !link.isEmpty()))
                .containsExactly(
                        REPO.issueUrl(12),
                        REPO.siteUrl() + "/a/b/issues/3",
                        REPO.webUrl() + "/pull/6",
                        "https://other.invalid/i.png");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://127.0.0.1:1/acme/shop/issues/12                        | '#12'
            http://127.0.0.1:1/Acme/Shop/pull/12/files                    | '#12 (files)'
            http://127.0.0.1:1/a/b/issues/3#issuecomment-77               | a/b#3 (comment)
            http://127.0.0.1:1/acme/shop/commit/1a2b3c4d5e6f              | 1a2b3c4
            https://github.com/acme/shop/commit/1a2b3c4d5e6f              | acme/shop@1a2b3c4
            http://127.0.0.1:1/acme/shop/compare/v1...v2                  | v1...v2
            https://other.invalid/acme/shop/issues/12                     | https://other.invalid/acme/shop/issues/12
            in 1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e.                  | in 1a2b3c4.
            a/1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e                    | a/1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e
            [its words](http://127.0.0.1:1/acme/shop/issues/12)           | its words
            `http://127.0.0.1:1/acme/shop/issues/12`                      | http://127.0.0.1:1/acme/shop/issues/12
            """)
    void bareLinksAreShortenedAsOnGitHub(String markdown, String shown) {
        assertThat(rendered(markdown).strip()).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (GH-12).                                      | GH-12       | /acme/shop/issues/12
            gh-12                                         | gh-12       | /acme/shop/issues/12
            a/b@1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e. | a/b@1a2b3c4 | /a/b/commit/1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e1a2b3c4d5e
            acme/shop@1a2b3c4d                            | 1a2b3c4     | /acme/shop/commit/1a2b3c4d
            @ana                                          | @ana        | /ana
            """)
    void referencesAreLinkedAsOnGitHub(String markdown, String words, String path) {
        assertThat(links(markdown)).containsExactly(Span.PLAIN.withText(words).withLink(REPO.siteUrl() + path));
    }

    @Test
    void whatOnlyLooksLikeAReferenceStaysText() {
        assertThat(links("HIGH-12 GH-12a fix/GH-12 `GH-12` 1a2b3c4 a/b@v4 a/b@123456 a/b@1a2b3c4-rc @a/b@1234567"))
                .isEmpty();
    }

    private static Stream<Span> links(String markdown) {
        Block.Prose prose =
                (Block.Prose) MarkdownParser.parse(markdown, REPO).getFirst().content();
        return prose.spans().stream().filter(span -> !span.link().isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"'Rust,ignore',rust", "js{2},js", "python:a.py,python", "{.java},java", "C++,c++", "c# x,c#", "'',''"})
    void aFencesOptionsAreNoPartOfItsLanguage(String fence, String language) {
        assertThat(MarkdownParser.parse("```" + fence + "\nx\n```", REPO)
                        .getFirst()
                        .content())
                .isEqualTo(new Block.Code("x", language));
    }

    @Test
    void oneVeryLongLineIsCountedInCharacters() {
        assertThat(fx(() -> ((Hyperlink) CodeView.of(new Block.Code("x".repeat(20_000), ""))
                                .lookup(".show-more"))
                        .getText()))
                .isEqualTo("Show all 20,000 characters");
    }

    @ParameterizedTest
    @ValueSource(strings = {"```\n", ""})
    void aVeryLongLogShowsItsStartAndItsEndWithOrWithoutAFence(String fence) {
        String log = fence
                + IntStream.rangeClosed(1, 200)
                        .mapToObj(line -> "frame" + line + ";")
                        .collect(joining("\n"));
        String shown = fx(() -> {
            VBox page = new VBox(new MarkdownView(
                    log, new MarkdownContext(REPO, new GitHubImages(World::loopbackOnlyClient), _ -> {})));
            new Scene(page).getRoot().applyCss();
            return ((Hyperlink) page.lookup(".hyperlink")).getText() + WindowTest.textOf(page);
        });
        assertThat(shown)
                .containsSubsequence(
                        fence.isEmpty() ? "182 more lines" : "Show all 200 lines", "frame12;", "frame195;", "frame200;")
                .doesNotContain("frame13;", "frame194;");
    }

    @Test
    void everyEmojiIsAPictureOrWords() {
        IntStream.range(0x2000, 0x1FB00)
                .filter(Character::isEmojiPresentation)
                .mapToObj(Character::toString)
                .forEach(emoji -> assertThat(Emoji.spelledOut(emoji))
                        .doesNotContain(emoji)
                        .isNotBlank());
        assertThat(fx(() -> Emoji.nodes("a👩🏽‍💻🇩🇪1️⃣⚠️b")))
                .extracting(node -> node instanceof Text)
                .containsExactly(true, false, false, false, false, true);
        assertThat(rendered(":tada: at 10:100:5 :nope: `:tada:`")).isEqualTo("🎉 at 10:100:5 :nope: :tada:\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "word ", "line\n", "- item\n", ">", "*a ", "[", "<div>", "<details>", "|a", "`a "})
    void aBodyOfTheLargestSizeRenders(String unit) {
        assertThat(rendered(unit.repeat((65_536 - 3) / unit.length()) + "END")).contains("END");
    }

    @net.jqwik.api.Property(seed = "51", tries = 1500)
    void anyMixOfSyntaxParsesAndKeepsItsFirstWord(@ForAll("soups") String soup) {
        assertThat(MarkdownParser.parse("first\n\n" + soup, REPO).toString()).contains("first");
    }

    @Provide
    Arbitrary<String> soups() {
        return Arbitraries.of(
                        "\n",
                        "\n\n",
                        "- ",
                        "> ",
                        "1. ",
                        "[ ] ",
                        "|",
                        "|-|",
                        "```",
                        "<details>",
                        "</details>",
                        "<summary>",
                        "<table>",
                        "<td>",
                        "<li>",
                        "<img src=%>",
                        "<!--",
                        "[a](",
                        ")",
                        "[^1]",
                        "[^1]: ",
                        "*",
                        "#1",
                        "😀",
                        "a",
                        "\t")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }
}
