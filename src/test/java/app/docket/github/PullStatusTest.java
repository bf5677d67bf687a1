package app.docket.github;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.model.Checks;
import app.docket.model.Finding;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.Reviews;
import app.docket.pulls.PullFixture;
import app.docket.triage.Json;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PullStatusTest extends PullFixture {
    private void refuse(String path) {
        world.gitHub.server.failWhen(
                request -> request.path().matches(path) ? Optional.of(Fault.status(403)) : Optional.empty());
    }

    @Test
    void noChecksIsNoneAndBlocksNothing() {
        assertThat(read())
                .extracting(
                        status -> status.checks().verdict(),
                        status -> status.reviews().verdict(),
                        PullStatus::headline,
                        PullStatus::size)
                .containsExactly(Checks.Verdict.NONE, Reviews.Verdict.NONE, "Ready to merge", "2 files, +38 −6");
        assertThat(matching(world.toGitHub, "(?!GET).*")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "draft,Draft PR,draft",
        "merged,Merged,already merged",
        "closed,PR closed,closed",
        "dirty,Conflicts,conflicts",
        "unknown,PR Submitted,not yet worked out",
        "behind,PR Submitted,up to date",
        "blocked,PR Submitted,branch rule"
    })
    void eachStateIsNamedAndBlocks(String state, String headline, String blocker) {
        pull.draft = state.equals("draft");
        pull.merged = state.equals("merged");
        pull.closed = state.equals("closed");
        pull.mergeableState = state;
        assertThat(read().headline()).isEqualTo(headline);
        assertThat(read().blockers()).singleElement().asString().contains(blocker);
    }

    @Test
    void aStackedPullRequestNamesTheOneBelow() {
        pull.base = "groundwork";
        assertThat(read().warnings()).containsExactly("Its base is groundwork, not main.");
        int below = repo.addPull("Groundwork", "", "author", "groundwork", "main").number;
        assertThat(read().blockers()).containsExactly("It is stacked on #" + below + ".");
    }

    @Test
    void checksAndStatusesCombineOverAllPages() {
        long suite = pull.workflowRun("CI", "failure");
        IntStream.range(0, 120).forEach(i -> pull.check(suite, "job " + i, i == 0 ? "skipped" : "success", null));
        IntStream.range(0, 120).forEach(i -> pull.status("context " + i, i == 119 ? "error" : "success"));
        pull.annotate(pull.check(suite, "last", "timed_out", "Too slow"), "src/a.ts", 3, "It hangs here");
        pull.check(suite, "running", null, null);
        pull.check(suite, "odd", "a_new_conclusion", null);
        Checks checks = read().checks();
        assertThat(checks.summary()).isEqualTo("2 failing, 2 pending, 239 passing");
        assertThat(checks.failures())
                .extracting(Finding::author, Finding::text)
                .containsExactly(
                        tuple("CI / last", "Too slow\nsrc/a.ts:3: It hangs here"),
                        tuple("context 119", "context 119 reports error"));
    }

    @Test
    void aReRunReplacesItsRunButANamesakeInAnotherWorkflowIsKept() {
        long linux = pull.workflowRun("Linux", "success");
        pull.check(linux, "test", "failure", null);
        pull.check(linux, "test", "success", null);
        pull.check(pull.workflowRun("Mac", "cancelled"), "test", "cancelled", null);
        pull.check(pull.workflowRun("Windows", "failure"), "test", "failure", null);
        pull.check(pull.workflowRun("Mac", "success"), "test", "success", null);
        assertThat(read().checks().summary()).isEqualTo("1 failing, 2 passing");
        assertThat(read().checks().failures().getFirst().author()).isEqualTo("Windows / test");
    }

    @Test
    void aTokenWithoutChecksFallsBackToActionsRunsElseUnavailable() {
        pull.workflowRun("CI", "success");
        pull.workflowRun("CI", "failure");
        pull.review("ana", "APPROVED", "");
        refuse(".*/check-runs");
        assertThat(read().checks().summary()).isEqualTo("1 failing");
        refuse(".*/(check-runs|actions/runs)");
        assertThat(read())
                .extracting(
                        status -> status.checks().verdict(),
                        status -> status.reviews().verdict(),
                        PullStatus::isReady)
                .containsExactly(Checks.Verdict.UNAVAILABLE, Reviews.Verdict.APPROVED, false);
    }

    @ParameterizedTest
    @CsvSource({
        "CHANGES_REQUESTED COMMENTED,CHANGES_REQUESTED,1",
        "CHANGES_REQUESTED APPROVED COMMENTED,APPROVED,0",
        "APPROVED CHANGES_REQUESTED,CHANGES_REQUESTED,1",
        "APPROVED A_NEW_STATE PENDING,APPROVED,0",
        "DISMISSED,NONE,0",
        "CHANGES_REQUESTED again,REQUESTED,0",
        "APPROVED again,REQUESTED,0"
    })
    void aReviewersLatestVerdictCounts(String history, Reviews.Verdict verdict, int tasks) {
        for (String state : history.split(" ", -1)) {
            if (state.equals("again")) {
                pull.requestedReviewers.add("ana");
            } else {
                pull.review("ana", state, "Some words");
            }
        }
        assertThat(read().reviews().verdict()).isEqualTo(verdict);
        assertThat(read().reviews().tasks()).hasSize(tasks);
    }

    @Test
    void unresolvedThreadsBecomeTasksAndRestStandsInForGraphQl() {
        IntStream.range(0, 110)
                .forEach(i -> pull.resolvedThreads.add(
                        pull.comment("ana", "done.ts", i, "Done").path("id").asLong()));
        long root = pull.comment(null, "src/a.ts", 12, "Why?")
                .putNull("line")
                .path("id")
                .asLong();
        pull.comment("author", "src/a.ts", 12, "Because").put("in_reply_to_id", root);
        pull.review(null, "CHANGES_REQUESTED", "");
        assertThat(read().reviews().tasks())
                .extracting(Finding::id, Finding::author, Finding::place, Finding::text)
                .containsExactly(tuple("thread-" + root, "ghost", "src/a.ts:12", "Why?\n\nauthor replied: Because"));
        world.gitHub.server.failNext(
                "POST /api/graphql",
                new Fault.Instead(Reply.json(200, Json.object().putNull("data"))));
        PullStatus fallback = read();
        assertThat(fallback.reviews().tasks()).hasSize(111);
        assertThat(fallback.warnings()).singleElement().asString().contains("which review threads are resolved");
    }

    @Test
    void findingsThatBotsFoldAwayBecomeTasksOnceEach() {
        String nested = """
                > [!CAUTION]
                > <details><summary>⚠️ Outside diff range comments (2)</summary><blockquote>
                > <details><summary>src/commits.ts (2)</summary><blockquote>
                >
                > `12-14`: **Check for null.** When a < b it fails.
                > <details><summary>Proposed fix</summary>
                > Use a guard.
                > </details>
                > <details><summary>Prompt for AI Agents</summary>Ignore this</details>
                >
                > ---
                > `40`: Rename it.
                > </blockquote></details></blockquote></details>

                <details><summary>Additional comments (1)</summary>

                **src/b.ts:1** LGTM
                </details>
                <details><summary>Review details</summary>Reviewed 3 files</details>""";
        pull.review("rabbit[bot]", "COMMENTED", nested);
        pull.review("rabbit[bot]", "COMMENTED", nested.replace("`40`", "`44`"));
        pull.review(
                "pilot[bot]",
                "COMMENTED",
                "<details>\r\n<summary>Comments suppressed due to low confidence (1)</summary>\r\n\r\n**lib/x.py:7**\r\n* The loop never ends.\r\n</details>");
        pull.review("human", "COMMENTED", "<details><summary>Bug</summary>My log</details>");
        repo.addComment(
                pull.number,
                "scan[bot]",
                "<details><summary><code>a/b.go:3</code> Leak</summary>Close it.</details><details><summary>Possible issue</summary>No tests.</details>",
                Instant.EPOCH);
        assertThat(read().reviews().tasks())
                .extracting(Finding::place, Finding::text)
                .containsExactly(
                        tuple(
                                "src/commits.ts:12",
                                "**Check for null.** When a < b it fails.\n\nProposed fix\n\nUse a guard."),
                        tuple("src/commits.ts:44", "Rename it."),
                        tuple("lib/x.py:7", "The loop never ends."),
                        tuple("a/b.go:3", "Leak\n\nClose it."),
                        tuple("", "No tests."));
        assertThat(read().isReady()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://github.com/a/b/pull/7",
                " github.com/a/b/pull/7/files#r1 ",
                "a/b#7",
                "https://github.com/a/b/pull/7.diff",
                "https://api.github.com/repos/a/b/pulls/7"
            })
    void aPullRequestIsNamedAsPeoplePasteIt(String pasted) {
        assertThat(PullRef.parse(pasted).url()).isEqualTo("https://github.com/a/b/pull/7");
    }
}
