package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.model.Permission;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.FakeAgent;
import app.docket.testing.LocalAgentTest;
import app.docket.testing.Outside;
import app.docket.triage.Transcript;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal costs no plan. */
class RefusalTest extends LocalAgentTest {
    private static final String REPORT =
            "```json\\n{\\\"turn\\\": 1, \\\"phase\\\": \\\"plan_ready\\\", \\\"summary\\\": \\\"Handed in\\\"}\\n```";
    private static final String GIT_LOG = """
            [{"ask": {"kind": "execute", "rawInput": {"command": "git log"}}},
             {"say": "Info: Operation cancelled by user"}, {"end": "end_turn"}]""";

    private List<String> prompts() {
        return logged("/params/prompt/0/text");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"ask\": {\"kind\": \"switch_mode\", \"rawInput\": {\"plan\": \"%s\"}}}",
                "{\"ask\": {\"kind\": \"switch_mode\", \"content\": [{\"content\": {\"text\": \"%s\"}}]}}",
                "{\"say\": \"%s\"}, {\"ask\": {\"kind\": \"switch_mode\"}}",
                "{\"update\": {\"sessionUpdate\": \"tool_call\", \"toolCallId\": \"w\", \"kind\": \"edit\", \"content\":"
                        + " [{\"path\": \"/x/plans/a.md\", \"newText\": \"%s\"}]}}, {\"ask\": {\"toolCallId\": \"exit_plan_mode-1\"}}"
            })
    void thePlanIsTakenFromWhereTheAgentPutsIt(String steps) {
        FakeAgent.script(
                world.home, "{\"prompts\": [[" + steps.replace("%s", REPORT) + ", {\"end\": \"cancelled\"}]]}");
        Run run = scope("");
        assertThat(run.canExecute()).isTrue();
        assertThat(run.plan().summary()).isEqualTo("Handed in");
        assertThat(run.notes()).isEmpty();
        assertThat(prompts()).hasSize(1);
        assertThat(logged("/asked")).singleElement().asString().endsWith("reject_once");
    }

    @Test
    void aPlanInProseIsKeptAndTheReportIsAskedFor() {
        FakeAgent.script(world.home, """
                {"prompts": [[{"ask": {"kind": "switch_mode", "rawInput": {"plan": "Keep the coupon"}}}, {"end": "cancelled"}]]}""");
        Run run = scope("");
        assertThat(run.canExecute()).isTrue();
        assertThat(Transcript.of(run).getLast().text()).startsWith("Keep the coupon");
    }

    @Test
    void theAgentIsToldWhatWasRefusedAndGoesOnInTheSameTurn() {
        FakeAgent.script(world.home, "{\"prompts\": [" + GIT_LOG + "," + GIT_LOG + "]}");
        Run run = scope("");
        assertThat(run.canExecute()).isTrue();
        assertThat(run.turn().number()).isOne();
        assertThat(run.notes()).containsExactly("Refused while scoping: Running git log.");
        assertThat(prompts())
                .hasSize(3)
                .last()
                .asString()
                .contains("refused", "git log")
                .endsWith("Turn: 1");
        assertThat(Transcript.of(run).toString()).doesNotContain("cancelled");
    }

    @Test
    void anAgentThatNeverTakesNoIsNotAskedForever() {
        FakeAgent.script(world.home, "{\"prompts\": " + Collections.nCopies(30, GIT_LOG) + "}");
        assertThat(scope("").state()).isEqualTo(RunState.NEEDS_INPUT);
        assertThat(prompts()).hasSize(10);
    }

    @Test
    void theUsersRefusalDoesNotCutTheExecutionShort() {
        FakeAgent.script(world.home, "{\"prompts\": [[], " + GIT_LOG + "]}");
        scope("");
        local.answer(issue, execute().permission().id(), Permission.Answer.REFUSE);
        Outside.eventually(() -> world.run(88), () -> world.run(88).state() == RunState.READY_TO_PUSH);
        assertThat(prompts().getLast())
                .contains("git log", "Do not try it again")
                .endsWith("Turn: 2");
        assertThat(world.run(88).plan().summary()).startsWith("Plan 2");
    }

    @Test
    void aTurnThatStaysOpenAfterItsReportIsEnded() {
        FakeAgent.script(
                world.home,
                "{\"prompts\": [[{\"say\": \"" + REPORT
                        + "\"}, {\"sh\": \"echo said\"}, {\"await\": \"cancel\"}, {\"end\": \"cancelled\"}]]}");
        world.startLocally(88, "");
        Outside.eventually(() -> world.run(88), () -> !logged("/printed").isEmpty());
        Outside.eventually(() -> world.run(88), () -> {
            if (!logged("/method").contains("session/cancel")) {
                world.time.advance(3);
            }
            return !world.run(88).state().isWorking();
        });
        assertThat(world.run(88).canExecute()).isTrue();
    }

    @Test
    void leftoversOfATestRunAreRemovedAndNamed() {
        FakeAgent.script(world.home, "{\"prompts\": [[{\"sh\": \"mkdir __pycache__; echo x > __pycache__/a.pyc\"}]]}");
        Run run = scope("nothing");
        assertThat(run.canExecute()).isTrue();
        assertThat(run.notes()).singleElement().asString().contains("undid", "__pycache__");
        execute();
        assertThat(world.triage.publishing().review(issue).diff().isEmpty()).isTrue();
    }
}
