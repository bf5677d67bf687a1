package app.docket.github;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Finding;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldedFindingsTest {
    @Property(seed = "61", tries = 1500)
    void anyMarkupGivesTheSameNonEmptyFindingsEachTime(@ForAll("bodies") String body) {
        assertThat(FoldedFindings.in(body, "bot", "url"))
                .isEqualTo(FoldedFindings.in(body, "bot", "url"))
                .noneMatch(finding -> finding.text().isBlank());
    }

    @Provide
    Arbitrary<String> bodies() {
        return Arbitraries.of(
                        "<details>",
                        "</details>",
                        "<summary>",
                        "</summary>",
                        "a.ts",
                        " (1)",
                        ":3",
                        "`4`:",
                        "Bug",
                        "\n",
                        "> ",
                        "<",
                        "words")
                .list()
                .ofMaxSize(25)
                .map(parts -> String.join("", parts));
    }

    @ParameterizedTest
    @ValueSource(strings = {"<", "a<", "a/", "<details>", "<summary>", "<!--", "> "})
    void theLargestBodyOfAnyShapeIsRead(String unit) {
        assertThat(FoldedFindings.in(
                        "<details><summary>a.ts:1</summary>Found</details><details>"
                                + unit.repeat(65_000 / unit.length()),
                        "bot",
                        "url"))
                .first()
                .extracting(Finding::text)
                .isEqualTo("Found");
    }
}
