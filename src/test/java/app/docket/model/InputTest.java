package app.docket.model;

import static app.docket.testing.World.failureOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ghp_abc",
                " ghp_abc\r\n",
                "'ghp_abc'",
                "Bearer ghp_abc",
                "export GITHUB_TOKEN=\"ghp_abc\"",
                "\ufeffghp_abc\u200b"
            })
    void aTokenIsReadAsPasted(String pasted) {
        assertThat(Secret.of(pasted).reveal()).isEqualTo("ghp_abc");
    }

    @Test
    void aSecretPrintsAsAMaskAndIsGoneOnceClosed() {
        Secret secret = Secret.of("plain-value");
        assertThat(secret + " " + secret.scrub("echo plain-value")).doesNotContain("plain-value");
        secret.close();
        assertThat(failureOf(secret::reveal).kind()).isEqualTo(Failure.Kind.BAD_TOKEN);
        assertThat(failureOf(() -> Secret.of("first\nsecond")).getMessage()).doesNotContain("first");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "a b",
                "a..b",
                "-a",
                "/a",
                "a/",
                "a.",
                "a//b",
                ".a",
                "a/.b",
                "a.lock",
                "a.lock/b",
                "a~",
                "a^",
                "a:b",
                "a?",
                "a*",
                "a[",
                "a\\b",
                "a@{b",
                "@",
                "HEAD",
                "main",
                "a\u0007"
            })
    void badBranchNamesAreRefused(String name) {
        assertThat(failureOf(() -> BranchName.check(name, "main")).kind()).isEqualTo(Failure.Kind.BAD_INPUT);
    }

    @Property(seed = "12", tries = 3000)
    void aBranchThatPassesIsValidForGit(@ForAll("branchNames") String name) {
        String checked;
        try {
            checked = BranchName.check(name, "main");
        } catch (Failure refused) {
            return;
        }
        assertThat(org.eclipse.jgit.lib.Repository.isValidRefName("refs/heads/" + checked))
                .as(checked)
                .isTrue();
    }

    @Provide
    Arbitrary<String> branchNames() {
        return Arbitraries.of("a", "é", "/", ".", "lock", "@", "{", "-", " ", "~")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }

    @Test
    void redactionHidesTokensAndLeavesLookalikeNamesAlone() {
        assertThat(Secret.redact("a=github_pat_11ABCDEFG0123456789abc_xyz, apk_user_0123456789abcdefgh=="))
                .isEqualTo("a=[hidden], [hidden]");
        String code = "highs_and_lows_of_the_year apk_signature_scheme_v2";
        assertThat(Secret.redact(code)).isEqualTo(code);
    }

    @Test
    void aSpendCapIsReadAsTyped() {
        assertThat(Stream.of("5", " 5 ACU ", "5.0", "5acus").map(RunOrder::parseCap))
                .containsOnly(5);
        assertThat(RunOrder.parseCap(" ")).isNull();
        Stream.of("0", "-1", "2.5", "1,000", "lots")
                .forEach(cap ->
                        assertThat(failureOf(() -> RunOrder.parseCap(cap))).hasMessageContaining("whole number"));
    }

    @Property(seed = "13")
    void trimmingAndChunkingKeepToTheirLimitsAndSplitNoCharacter(@ForAll("prose") String text) {
        assertThat(Texts.trimMiddle(text, 100)).hasSizeLessThanOrEqualTo(100).satisfies(InputTest::isWellFormed);
        assertThat(Texts.chunks(text, 7)).allSatisfy(InputTest::isWellFormed).allMatch(chunk -> chunk.length() <= 7);
        assertThat(String.join("", Texts.chunks(text, 7))).isEqualTo(text);
    }

    @Provide
    Arbitrary<String> prose() {
        return Arbitraries.of("a", " ", "\n", "😀").list().ofMaxSize(300).map(parts -> String.join("", parts));
    }

    private static void isWellFormed(String text) {
        assertThat(new String(text.getBytes(UTF_8), UTF_8)).isEqualTo(text);
    }

    @Test
    void searchNeedsEveryWordAndIgnoresCaseAndAccents() {
        Issue issue = new Issue(
                83,
                "Crème brûlée torch",
                "It is (a+b) hot",
                "Lena",
                List.of(IssueLabel.of("Bug", null)),
                List.of(),
                null,
                0,
                Instant.EPOCH,
                Instant.EPOCH);
        Predicate<String> finds = search -> IssueFilter.of(search, Set.of("bug"), Set.of())
                .matches(issue, () -> IssueFilter.searchText(issue), RunState.OPEN);
        assertThat(List.of("CREME torch", "#83", "83", "@lena", "(a+b)", "\"brulee torch\"", " "))
                .allMatch(finds);
        assertThat(List.of("torch cold", "\"torch brulee\"", "#84", ".*")).noneMatch(finds);
    }
}
