package app.docket.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryParserTest {
    private static final List<String> PIECES = List.of(
            " ",
            " ",
            " ",
            "(",
            ")",
            "\"",
            "“",
            "”",
            "'",
            "-",
            ",",
            ":",
            "\\",
            "OR",
            " OR ",
            " AND ",
            "NOT ",
            "label:",
            "repo:",
            "no:",
            "field.",
            "bug",
            "a b",
            "é",
            "😕",
            "\u00a0",
            "\n",
            "*",
            "..",
            "@me",
            "https://x/y",
            "f()");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Label:bug   -label:"needs info",docs   | label:bug -label:"needs info",docs
            label:“good first issue”               | label:"good first issue"
            label:'good first issue'               | label:"good first issue"
            a AND b OR c                           | (a b) OR c
            a (b OR (c OR d))                      | a (b OR c OR d)
            NOT (label:a OR crash)                 | -label:a NOT crash
            -(label:a label:b)                     | -label:a OR -label:b
            TypeError: x is undefined              | "TypeError:" x is undefined
            https://example.com/a?b=c std::map     | "https://example.com/a?b=c" "std::map"
            (load() OR --force) or                 | ("load()" OR "--force") or
            label:area:cart has:suggestions        | label:area:cart has:suggestions
            field."target date":>=2026-03-01       | field."target date":>=2026-03-01
            """)
    void readsWhatPeopleType(String typed, String meant) {
        QueryParser.Parsed parsed = QueryParser.parse(typed);
        assertThat(parsed.faults()).isEmpty();
        assertThat(parsed.query().text()).isEqualTo(meant);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            label:"needs in | quotation mark
            (a OR b         | never closed
            a) OR (b        | never opened
            a OR            | both sides
            a NOT           | after it
            label: bug      | no space
            """)
    void namesWhatItHadToGuess(String typed, String fault) {
        assertThat(QueryParser.parse(typed).faults()).first().asString().contains(fault);
    }

    @Test
    void anyTextGivesATreeWhoseTextReadsTheSameAndCannotEscapeItsScope() {
        Random random = new Random(13);
        Query scope = Query.Term.of("repo", "acme/shop");
        int sound = 0;
        for (int round = 0; round < 5_000; round++) {
            String typed = Stream.generate(() -> PIECES.get(random.nextInt(PIECES.size())))
                    .limit(random.nextInt(12))
                    .collect(Collectors.joining());
            QueryParser.Parsed parsed = QueryParser.parse(typed);
            if (parsed.faults().isEmpty()) {
                sound++;
                Query scoped = Query.all(List.of(scope, parsed.query()));
                assertThat(QueryParser.parse(scoped.text()))
                        .as(typed)
                        .isEqualTo(new QueryParser.Parsed(scoped, List.of()));
                assertThat(parsed.query().negation().negation()).as(typed).isEqualTo(parsed.query());
            }
        }
        assertThat(sound).isGreaterThan(500);
        assertThat(QueryParser.parse("(".repeat(50_000)).faults()).isNotEmpty();
    }
}
