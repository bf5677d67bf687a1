package app.docket.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The logs are invented, in the shapes that each tool prints. */
class JobLogTest {
    private static String job(String output) {
        return ("##[group]Run actions/checkout@v4\n##[endgroup]\nError: an earlier step's\n##[group]Run make test\nmake test\nenv:\n  PLACE: variables\n##[endgroup]\n"
                        + "Compiling\n".repeat(300) + output + "Closing\n".repeat(40)
                        + "##[error]Process completed with exit code 1.\n##[group]Run actions/upload-artifact@v4\n##[endgroup]\nUploaded\nPost job cleanup.\nTidying")
                .replaceAll("(?m)^", "2026-03-01T23:00:00.1234567Z ");
    }

    static Stream<Arguments> tools() {
        return Stream.of(
                arguments("shop.CartTest.empty", "expected: <0> but was: <1>", """
                        [\u001b[1;31mERROR\u001b[m] shop.CartTest.empty -- Time elapsed: 0.01 s <<< FAILURE!
                        org.opentest4j.AssertionFailedError: expected: <0> but was: <1>
                        \tat org.junit.jupiter.api.Assertions.assertEquals(Assertions.java:150)
                        [ERROR] Failures:
                        [ERROR]   CartTest.empty:12 expected: <0> but was: <1>
                        [ERROR] Re-run Maven using the -X switch to enable full debug logging.
                        """),
                arguments("CartTest > empty()", "AssertionFailedError at CartTest.java:12", """
                        CartTest > empty() FAILED
                            org.opentest4j.AssertionFailedError at CartTest.java:12
                        > Task :test FAILED
                        * What went wrong:
                        Execution failed for task ':test'.
                        """),
                arguments("tests/test_cart.py::test_empty[a b]", "E       assert 1 == 0", """
                        _______________ test_empty[a b] _______________
                        >       assert total([]) == 0
                        E       assert 1 == 0
                        ======= short test summary info =======
                        FAILED tests/test_cart.py::test_empty[a b] - assert 1 == 0
                        """),
                arguments("cart › is empty", "Received: 1", """
                        FAIL src/cart.test.ts
                          ● cart › is empty

                            Expected: 0
                            Received: 1
                              at run (node_modules/jest/run.js:1:1)
                        """),
                arguments("TestEmpty", "cart_test.go:12: got 1, want 0", """
                        === RUN   TestEmpty
                            cart_test.go:12: got 1, want 0
                        --- FAIL: TestEmpty (0.00s)
                        FAIL\tshop/cart\t0.004s
                        """),
                arguments("cart::empty", "left: 1", """
                        test cart::full ... ok
                        test cart::empty ... FAILED
                        ---- cart::empty stdout ----
                        thread 'cart::empty' panicked at src/cart.rs:12:5:
                          left: 1
                        error: test failed, to rerun pass `--lib`
                        """));
    }

    @ParameterizedTest
    @MethodSource("tools")
    void theFailingTestAndItsErrorArePickedOut(String test, String error, String output) {
        assertThat(JobLog.excerpt(job(output)))
                .startsWith("Failing tests:\n  " + test + "\n\n$ make test\n")
                .contains(error)
                .endsWith("exit code 1.")
                .doesNotContain(
                        "2026-",
                        "\u001b",
                        "Compiling",
                        "earlier",
                        "variables",
                        "Uploaded",
                        "Tidying",
                        "Re-run",
                        "at org.junit",
                        "node_modules");
    }

    @Test
    void aCompilersErrorIsFoundAndAnUnknownToolGivesItsLastLines() {
        assertThat(JobLog.excerpt(job("src/a.c:3:1: error: no such type\n")))
                .contains("no such type")
                .doesNotContain("Failing tests");
        assertThat(JobLog.excerpt("one\ntwo went badly\n")).isEqualTo("one\ntwo went badly");
        assertThat(JobLog.excerpt("")).isEmpty();
    }

    @Test
    void exceptionsThatPassingTestsLoggedLeaveRoomForTheFailureAlsoBehindARunnersPrefix() {
        String output = "java.io.IOException: expected by a test that passes\n".repeat(200)
                + "CartTest > empty() FAILED\n    It was 1\n";
        assertThat(JobLog.excerpt(job(output.replaceAll("(?m)^", "[backend:build] "))))
                .startsWith("Failing tests:\n  CartTest > empty()")
                .contains("It was 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            not ok 6 - rejects zero                          | rejects zero
            '#12 3.45 src/a.ts(3,1): error TS2304: no name'  | error TS2304
            packages/cart test:  FAIL  a.test.ts > adds      | a.test.ts > adds
            src/a.py:3:8: F401 unused                        | F401
            The upload failed for want of room               | want of room
            """)
    void otherToolsErrorsAreFoundFarFromTheEnd(String line, String shown) {
        assertThat(JobLog.excerpt(job(line + "\n"))).contains(shown);
    }

    @Test
    void theStepThatFoundTheTroubleIsShownAndToleratedOnesAreNot() {
        String tolerated = "##[group]Run lint\n##[endgroup]\n##[error]a.ts(1,1): error TS1: unused\n".repeat(3);
        String tests =
                "##[group]Run pytest\n##[endgroup]\n> pem.startswith(\"-----BEGIN PRIVATE KEY-----\")\nFAILED a.py::test_b - no\n";
        String exit = "##[error]Process completed with exit code 1.\n";
        assertThat(JobLog.excerpt(tolerated + tests + exit))
                .contains("a.py::test_b")
                .doesNotContain("unused");
        assertThat(JobLog.excerpt(tests + "##[group]Run exit 1\n##[endgroup]\n" + exit))
                .containsSubsequence("a.py::test_b", "$ exit 1");
    }

    @Test
    void valuesUnderASecretsNameAreHiddenButProseAndCodeAreNot() {
        assertThat(
                        LogSecrets.hidden(
                                "{\"password\": \"MARKERabc\"} client_secret: MARKER123 DB_PASS=MARKERabc --password MARKERabc"))
                .doesNotContain("MARKER");
        String harmless = "INVALID_TOKEN: signature has expired in make(token=self.token)";
        assertThat(LogSecrets.hidden(harmless)).isEqualTo(harmless);
    }

    @Test
    void secretsAreHiddenAndTheSizeIsCapped() {
        String secret = "MARKER0123456789abcdefghij";
        String output = "Error: ghp_" + secret + " DB_PASSWORD=" + secret + " https://ana:" + secret
                + "@db\n-----BEGIN RSA PRIVATE KEY-----\n" + secret + "\n-----END RSA PRIVATE KEY-----\n"
                + ("Error: " + "x".repeat(9_000) + "\n").repeat(50);
        assertThat(JobLog.excerpt(job(output)))
                .contains("DB_PASSWORD=[hidden]")
                .doesNotContain("MARKER")
                .hasSizeLessThan(4_500);
    }
}
