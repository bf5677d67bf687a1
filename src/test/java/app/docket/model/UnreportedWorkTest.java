package app.docket.model;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Session.Activity;
import app.docket.triage.Json;
import app.docket.triage.PlanReader;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A session whose report or status says less than it should. */
class UnreportedWorkTest {
    private static final RepoRef REPO = RepoRef.parse("acme/shop");
    private static final String PULL = "https://github.com/acme/shop/pull/9";
    private static final Instant NOW = Instant.EPOCH;
    private static final Plan PLAN = PlanReader.read(
            Json.object().put("turn", 1).put("phase", "plan_ready").put("summary", "Do it"));

    private static Session session(Activity activity, List<String> pulls) {
        return new Session("s", "", activity, "", PLAN, pulls, "", 0, null);
    }

    private static Run look(Run run, Session session, List<ChatMessage> said, int seconds) {
        return new Observation(session, said, null, REPO, false, NOW.plusSeconds(seconds)).applyTo(run);
    }

    private static Run scoping() {
        Run queued = RunMachine.queued(new IssueKey(new RepoId("github.com", 1), 1), new RunOrder("", 10), "tag", NOW);
        return RunMachine.delivered(queued, Session.of("s", "", Activity.STARTING, ""), List.of(), NOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WAITING | The work is done.                         | PR_SUBMITTED
            WAITING | Opened #9. Anything else?                 | PR_SUBMITTED
            ENDED   | See https://github.com/acme/shop/pull/9   | PR_SUBMITTED
            WAITING | Which database? I will wait for an answer | EXECUTING
            WAITING | I opened #9 as a draft.                   | EXECUTING
            ASLEEP  | Pushed step 1 of 4. Continuing.           | EXECUTING
            ENDED   | Pushed step 1 of 4. Continuing.           | FAILED
            """)
    void aListedPullRequestIsKeptButIsTheResultOnlyIfTheWorkLooksDone(Activity activity, String words, RunState state) {
        Session waiting = session(Activity.WAITING, List.of());
        Run executing = RunMachine.delivered(
                RunMachine.execute(look(scoping(), waiting, List.of(), 0), "fix", NOW), waiting, List.of(), NOW);
        Run seen = look(executing, session(activity, List.of(PULL)), List.of(new ChatMessage(true, words)), 30);
        assertThat(seen.state()).isEqualTo(state);
        assertThat(seen.pull().url()).isEqualTo(PULL);
    }

    @Test
    void aFinalReportEndsTheTurnInAStatusThatDocketDoesNotKnow() {
        Session unknown = session(Activity.STARTING, List.of());
        assertThat(look(scoping(), unknown, List.of(), 30).state()).isEqualTo(RunState.SCOPING);
        assertThat(look(scoping(), unknown, List.of(), 90).state()).isEqualTo(RunState.PLAN_READY);
    }
}
