package app.docket.userfiles;

import static app.docket.testing.World.failureOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Failure;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class UserFileTest {
    private static final List<String> PIECES = List.of(
            "#12", " #", "# ", "@kim", "*a", "&a", "!", "!!", "%", ": ", ":", ",", "[", "]", "{", "}", "{reply}", "“",
            "”", "‘", "’", "\"", "'", "\\", "\n", "\n\n", "\r\n", "\t", " ", "  ", "- ", "---", "|", ">", "<<", "no",
            "null", "1.10", "é", "😕", "\u00a0", "\u2028", "\u0085", "\uf105", "word", "a: b", "`");

    private static UserFile file(String text) {
        return UserFile.of("f.yml", text.getBytes(UTF_8));
    }

    private static Value field(String text) {
        return file(text).tree().fields(List.of("a")).get("a");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void everyUsualEncodingGivesTheSameText(String charset, boolean mark) {
        byte[] bytes = ((mark ? "\ufeff" : "") + "a: Größe – 5 €\r\nb: c\r\n").getBytes(Charset.forName(charset));
        assertThat(UserFile.of("f.yml", bytes).text()).isEqualTo("a: Größe – 5 €\nb: c\n");
    }

    @Test
    void anEncodingThatCouldOnlyBeGuessedIsRefused() {
        assertThat(failureOf(() -> UserFile.of("f.yml", "a: b\nc: Ошибка".getBytes(Charset.forName("windows-1251")))))
                .hasMessageContainingAll("f.yml, line 2", "UTF-8");
    }

    static Stream<Arguments> texts() {
        return Stream.of(
                Arguments.of("a: #12", "#12"),
                Arguments.of("a: 1.10", "1.10"),
                Arguments.of("a: no", "no"),
                Arguments.of("```yaml\na: fenced\n```\n", "fenced"),
                Arguments.of("a:\u00a0pasted\nb: c", "pasted"),
                Arguments.of("a: 010", "010"),
                Arguments.of("a: @kim", "@kim"),
                Arguments.of("a: *as-designed", "*as-designed"),
                Arguments.of("a: !important thing", "!important thing"),
                Arguments.of("a: `code` fails", "`code` fails"),
                Arguments.of("a: Same as #12, I think # a comment", "Same as #12, I think"),
                Arguments.of("a: \"quoted\" #1 of the comments", "quoted"),
                Arguments.of("a: {reply}", "{reply}"),
                Arguments.of("{a: Thanks @{author}}", "Thanks @{author}"),
                Arguments.of("a: /duplicate of #{duplicate_of}", "/duplicate of #{duplicate_of}"),
                Arguments.of("a: “Thanks: bye, #1”", "Thanks: bye, #1"),
                Arguments.of("{“a”: “one, two”}", "one, two"),
                Arguments.of("a: He said “no” twice", "He said “no” twice"),
                Arguments.of("a: Note: this fails", "Note: this fails"),
                Arguments.of("a: [Bug] It fails", "[Bug] It fails"),
                Arguments.of("a:\tvalue\t", "value"),
                Arguments.of("a: |\n  “x” #1 @y\n", "“x” #1 @y\n"),
                Arguments.of("b: &same text\na: *same", "text"),
                Arguments.of("b: &base {a: merged}\n<<: *base", "merged"),
                Arguments.of("b: &base {a: merged}\n<<: *base\na: own", "own"),
                Arguments.of("---\n# nothing\n---\nA: one\n---\n", "one"),
                Arguments.of("a: same\na: same", "same"),
                Arguments.of("{\n\t\"a\": 1.10, // why\n}", "1.10"));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void textIsReadAsItWasMeant(String yaml, String meant) {
        assertThat(field(yaml).text()).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: bug                               | bug
            a: bug, P1                           | bug;P1
            a: cafe\u0301                        | café
            a: "bug, P1"                         | bug, P1
            a: [r: duplicate, @kim, #12, *x]     | r: duplicate;@kim;#12;*x
            a:~  - Needs: Repro~  - ~  - no      | Needs: Repro;no
            a:~→- one~→- two                     | one;two
            a:~··- one~··- two                   | one;two
            """)
    void listsAreReadAsTheyWereMeant(String yaml, String meant) {
        assertThat(String.join(
                        ";",
                        field(yaml.replace('~', '\n').replace('→', '\t').replace('·', '\u00a0'))
                                .texts()))
                .isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: 1~b: 2~a: 3                 | line 3: “a” is already on line 1
            a: 1~A: 3                      | line 2: “a” is already on line 1
            a: 1~---~a: 2                  | line 3: A second document
            b: 1~a: "open~c: 2             | line 2: This is not valid YAML. The quote
            a: [1, 2~b: 3                  | opens on line 1
            a:~  - b: 1~ c: 2              | line 3: This is not valid YAML. Check this line's indentation
            a: !!javax.script.Engine [x]   | line 1: Docket reads no YAML tags
            a: &a [*a]                     | line 1: No anchor
            a: 1~<<: *nowhere              | line 2: “<<” takes the alias
            """)
    void aFaultNamesItsLine(String yaml, String message) {
        assertThat(failureOf(() -> field(yaml.replace('~', '\n'))))
                .hasMessageStartingWith("f.yml, line")
                .hasMessageContaining(message);
    }

    @Test
    void aSlipIsGivenTheNearestName() {
        Value map = file("Add Labels: x\nmilstone: y\nowner: z").tree();
        Fields fields = map.fields(List.of("add_labels", "milestone"));
        assertThat(fields.get("add_labels").text()).isEqualTo("x");
        assertThat(failureOf(fields::refuseSlips))
                .hasMessage("f.yml, line 2: There is no field “milstone” here. Did you mean “milestone”?");
        assertThat(map.fields(List.of("add_labels", "milstone")).refuseSlips().unknown())
                .containsOnlyKeys("owner");
    }

    @Test
    void whatIsPastALimitIsRefused() {
        String bomb = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 40)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());
        assertThat(failureOf(() -> file(bomb).tree())).hasMessageContaining("aliases");
        assertThat(failureOf(() -> file("[".repeat(100_000)).tree())).hasMessageContaining("nesting");
        assertThat(failureOf(() -> file("a: " + "[".repeat(100_000)).tree())).hasMessageContaining("nesting");
        assertThat(failureOf(() -> file("a: " + "x".repeat(4_000_000)).tree())).hasMessageContaining("400,000");
        assertThat(failureOf(() -> file("#".repeat(UserFile.MAX_BYTES + 1)))).hasMessageContaining("5 MB");
        assertThat(failureOf(() -> file("- 1\n".repeat(1_001)).tree().issues()))
                .hasMessageContainingAll("line 1001", "1,000 issues");
        assertThat(failureOf(() -> file("title\n" + "x\n".repeat(1_001)).rows(List.of("title"))))
                .hasMessageContaining("1,000 issues");
    }

    @Test
    void commentsAreFoundAndTextIsNotTakenForOne() {
        assertThat(file("# 😕 top\na: \"😕 # no\" # beside\nb: |\n  # no\nc: #12\n#12 last")
                        .document()
                        .comments())
                .isEqualTo(Map.of(1, "😕 top", 2, "beside", 6, "12 last"));
    }

    @ParameterizedTest
    @CsvSource({"','", ";", "'\t'"})
    void aSpreadsheetsCsvIsRead(String separator) {
        String csv =
                "\ufeffOpen issues,,\r\n\r\nNumber,Title ,Labels,\r\n#12,\"'=Two\r\nlines\",\"bug;;P1\",\r\n,,,\r\n13.0,Short\r\n"
                        .replace(",", separator)
                        .replace(";;P1", ", P1");
        List<String> known = List.of("number", "title", "labels");
        assertThat(file(csv).rows(known))
                .map(row -> row.line() + " "
                        + row.fields(known).get("number").issue().number() + " "
                        + row.fields(known).get("title").text()
                        + row.fields(known).get("labels").texts())
                .containsExactly("4 12 =Two\nlines[bug, P1]", "7 13 Short[]");
    }

    @Test
    void theFenceAroundAPastedCsvIsNoRow() {
        List<String> known = List.of("title", "body");
        assertThat(file("```csv\ntitle,body\nOne,\"```\ncode\n```\"\n```\n").rows(known))
                .map(row -> row.line() + " " + row.fields(known).get("title").text() + " "
                        + row.fields(known).get("body").text())
                .containsExactly("3 One ```\ncode\n```");
    }

    @Test
    void aCsvRowThatCannotBeRightNamesItsLine() {
        assertThat(failureOf(() -> file("number,title\n1,a\n\n2,b,c\n").rows(List.of("number", "title"))))
                .hasMessageContaining("line 4: The row has more cells");
        assertThat(failureOf(() -> file("number,title\n1,\"a\n2,b\n").rows(List.of("number", "title"))))
                .hasMessageContaining("line 2: A quote");
    }

    @Test
    void anEmojiMayStraddleTheParsersBuffer() {
        for (String text : List.of("😕".repeat(2_000), "x" + "😕".repeat(2_000))) {
            assertThat(field("a: " + text).text()).isEqualTo(text);
        }
    }

    private static String randomText(Random random, int most) {
        return random.ints(random.nextInt(most), 0, PIECES.size())
                .mapToObj(PIECES::get)
                .collect(Collectors.joining());
    }

    @Test
    void whateverDocketWritesReadsBackTheSame() {
        Random random = new Random(13);
        for (int i = 0; i < 1_500; i++) {
            ObjectNode tree = Json.object().put("a", randomText(random, 8));
            tree.putArray("list").add(randomText(random, 5)).addObject().put("b", randomText(random, 8));
            String yaml = YamlText.of(tree);
            assertThat(file(yaml).tree().toJson()).as(yaml).isEqualTo(tree);
        }
    }

    @Test
    void anyTextIsReadOrRefusedWithALine() {
        Random random = new Random(14);
        for (int i = 0; i < 3_000; i++) {
            UserFile file = file((i % 2 == 0 ? "a: " : "title,b\n") + randomText(random, 12));
            try {
                var _ = i % 2 == 0 ? file.tree() : file.rows(List.of("title"));
            } catch (Failure refused) {
                assertThat(refused).hasMessageStartingWith("f.yml, line ");
            }
        }
    }

    @Test
    void aHashBeforeAWordIsTextInProseAndACommentElsewhere() {
        var fields = file("title: Fix #include order # why\nComment: Ask in #help, please\ntype: Bug #usually")
                .tree()
                .fields(List.of("title", "comment", "type"));
        assertThat(fields.get("title").text()).isEqualTo("Fix #include order");
        assertThat(fields.get("comment").text()).isEqualTo("Ask in #help, please");
        assertThat(fields.get("type").text()).isEqualTo("Bug");
    }
}
