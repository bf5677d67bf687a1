package app.docket.github;

import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.model.Checks;
import app.docket.model.PullStatus;
import app.docket.pulls.PullFixture;
import app.docket.testing.World;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealChecksTest extends PullFixture {
    private static final String LOG = "--- FAIL: TestEmpty (0.00s)\n    a_test.go:3: sent " + World.TOKEN
            + "\n##[error]Process completed with exit code 1.\n";

    @ParameterizedTest
    @CsvSource({
        "completed,action_required,PENDING,CI needs approval,Awaiting approval on GitHub before it can run: CI.",
        "waiting,,PENDING,CI needs approval,Awaiting approval on GitHub before it can run: CI.",
        "queued,,PENDING,PR Submitted,Waiting for 1 check.",
        "completed,startup_failure,FAILING,Checks failing,1 check failed.",
        "completed,failure,FAILING,Checks failing,1 check failed."
    })
    void aWorkflowWithoutJobsCountsAloneAndBesideAGreenJob(
            String status, String conclusion, Checks.Verdict verdict, String headline, String blocker) {
        pull.workflowRun("CI", conclusion);
        pull.workflowRuns.getLast().put("status", status);
        assertThat(read().blockers()).containsExactly(blocker);
        pull.check(pull.workflowRun("Lint", "success"), "lint", "success", null);
        PullStatus read = read();
        assertThat(read.checks().verdict()).isEqualTo(verdict);
        assertThat(read.headline()).isEqualTo(headline);
        assertThat(read.blockers()).containsExactly(blocker);
    }

    @Test
    void theNewestSuiteOfAWorkflowAndEventReplacesTheOlderOnes() {
        pull.check(pull.workflowRun("CI", "cancelled"), "unit (${{ matrix.box }})", "cancelled", null);
        long again = pull.workflowRun("CI", "success");
        pull.check(again, "unit (linux)", "success", null);
        pull.check(again, "unit (${{ matrix.box }})", "cancelled", null);
        assertThat(read().checks().summary()).isEqualTo("1 passing");
        pull.check(pull.workflowRun("CI", "failure"), "unit (linux)", "failure", null);
        pull.workflowRuns.getLast().put("event", "push");
        assertThat(read().checks().summary()).isEqualTo("1 failing, 1 passing");
    }

    @Test
    void aRunningWorkflowIsPendingBetweenItsJobsAndUnreadWorkflowsAreNotReady() {
        pull.check(pull.workflowRun("CI", null), "build", "success", null);
        assertThat(read().checks().summary()).isEqualTo("1 pending, 1 passing");
        world.gitHub.server.failNext(".*/actions/runs", Fault.status(403));
        assertThat(read().blockers()).containsExactly("Not all checks could be read.");
        world.gitHub.server.failNext(".*/actions/runs", Fault.status(404));
        assertThat(read().isReady()).isTrue();
    }

    @Test
    void aSkippedWorkflowNeitherPassesNorReplacesAFailure() {
        pull.check(pull.workflowRun("Bot", "skipped"), "answer", "skipped", null);
        assertThat(read().checks().verdict()).isEqualTo(Checks.Verdict.NONE);
        assertThat(read().warnings()).containsExactly("Every workflow was skipped, so no check ran.");
        pull.check(pull.workflowRun("CI", "failure"), "test", "failure", null);
        pull.check(pull.workflowRun("CI", "skipped"), "test", "skipped", null);
        assertThat(read().checks().summary()).isEqualTo("1 failing");
    }

    @Test
    void aCancelledJobShowsItsLogUnlessARealFailureComesBeforeIt() {
        long suite = pull.workflowRun("CI", "cancelled");
        pull.log(
                pull.check(suite, "hung", "cancelled", null),
                "Running TestSlow\n##[error]The operation was canceled.\n");
        assertThat(read().checks().failures().getFirst().text()).contains("TestSlow");
        pull.log(pull.check(suite, "broken", "failure", null), LOG);
        assertThat(read().checks().failures())
                .satisfiesExactly(
                        first -> assertThat(first.text()).contains("TestEmpty"),
                        second -> assertThat(second.text()).isEqualTo("Ended with: cancelled"));
    }

    @Test
    void onlyTheEndOfALongLogIsReadAndItsStoreGetsNoToken() {
        pull.log(
                pull.check(pull.workflowRun("CI", "failure"), "test", "failure", null),
                "Error: early\n" + "Building\n".repeat(150_000) + LOG);
        assertThat(read().checks().failures().getFirst().text())
                .startsWith("Failing tests:\n  TestEmpty")
                .contains("sent [hidden]")
                .doesNotContain("early");
        assertThat(matching(world.toGitHub, "GET /log-store.*"))
                .allMatch(request -> request.header("Authorization").isEmpty())
                .last()
                .matches(request -> request.header("Range").startsWith("bytes="));
    }

    @Test
    void aTokenWithoutChecksStillGetsTheLogAndAMissingLogIsOnlyAWarning() {
        pull.log(pull.check(pull.workflowRun("CI", "failure"), "test", "failure", null), LOG);
        world.gitHub.server.failNext(".*/check-runs", Fault.status(403));
        assertThat(read().checks().failures().getFirst().text()).startsWith("Job test failed.\nFailing tests:");
        assertThat(world.triage.pulls().read(ref, null).warnings())
                .singleElement()
                .asString()
                .contains("only to a token");
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(410)).filter(_ -> request.path().endsWith("/logs")));
        assertThat(read().warnings()).singleElement().asString().contains("expired");
        assertThat(read().checks().failures().getFirst().text()).isEqualTo("Ended with: failure");
    }
}
