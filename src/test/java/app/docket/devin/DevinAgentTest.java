package app.docket.devin;

import static app.docket.testing.World.failureOf;
import static app.docket.testing.World.matching;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Reply;
import app.docket.model.ChatMessage;
import app.docket.model.Failure;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.DevinLogin;
import app.docket.triage.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DevinAgentTest {
    @AutoClose
    final World world = new World();

    final DevinLogin login = world.triage.devinLogin().get();
    final Agent devin = world.triage.agents().get(Agents.DEVIN);

    @Test
    void asksForTheOrganisationOnlyWhenDevinDoesNotNameIt() {
        world.devin.namesOrganisation = false;
        assertThat(failureOf(devin::checkReady).kind()).isEqualTo(Failure.Kind.NEEDS_ORGANISATION);
        assertThat(failureOf(() -> login.signIn(null, "org-other")).kind()).isEqualTo(Failure.Kind.FORBIDDEN);
        login.signIn(null, " org-demo ");
        world.connect();
        assertThat(world.scope(88).session().cost()).isEqualTo("0.6 ACU");
    }

    @Test
    void refusesAMissingOrForeignKeyAndPlainHttpBeforeSendingAnything() {
        world.environment.remove("DEVIN_API_KEY");
        assertThat(failureOf(devin::checkReady)).hasMessageContaining("DEVIN_API_KEY");
        assertThat(failureOf(() -> login.signIn(World.token(), ""))).hasMessageContaining("was not sent");
        world.environment.put("DEVIN_API_URL", "http://devin.invalid");
        assertThat(failureOf(() -> login.signIn(Secret.of(World.KEY), ""))).hasMessageContaining("https");
        assertThat(world.toDevin).isEmpty();
    }

    @Test
    void aBillingStopNamesItsCauseAndRetryGoesOnInTheSameSession() {
        world.connect();
        assertThat(world.scope(70).message()).contains("out of credits", "retry");
        world.runs.retry(world.key(70));
        assertThat(world.settled(70).state()).isEqualTo(RunState.PLAN_READY);
        assertThat(world.devin.sessions()).hasSize(1);
    }

    @Test
    void aBillingRefusalAtCreationIsNotRetried() {
        world.connect();
        world.devin.server.failNext(
                "POST .*",
                new Fault.Instead(Reply.json(403, Json.object().put("detail", "billing error: out_of_quota"))));
        assertThat(world.scope(88).message()).contains("billing");
        assertThat(matching(world.toDevin, "POST .*")).hasSize(1);
    }

    @Test
    void anApprovalGivenElsewhereLetsTheRunGoOn() {
        world.connect();
        assertThat(world.scope(88, Quirk.APPROVAL).message()).contains("approval");
        world.until(() -> world.run(88).state() == RunState.PLAN_READY);
        assertThat(world.told()).hasSize(1);
    }

    @Test
    void aCrashedSessionFails() {
        world.connect();
        assertThat(world.scope(88, Quirk.CRASHES))
                .extracting(Run::state, Run::recovery)
                .containsExactly(RunState.FAILED, Run.Recovery.NEW_SESSION);
    }

    @Test
    void longConversationsAreReadOverAllPages() {
        world.connect();
        String id = world.scope(88).session().id();
        IntStream.range(0, 450)
                .forEach(i -> world.devin.sessions().getFirst().messages.add(new ChatMessage(true, "Note " + i)));
        assertThat(devin.conversation(id))
                .hasSize(452)
                .last()
                .extracting(ChatMessage::text)
                .isEqualTo("Note 449");
    }

    @Test
    void runsStillFinishWhenTheListCallIsRefused() {
        world.connect();
        world.devin.server.failWhen(
                request -> request.query().contains("session_ids") ? Optional.of(Fault.status(422)) : Optional.empty());
        world.start(world.key(87));
        assertThat(List.of(world.scope(88), world.settled(87))).allMatch(Run::canExecute);
    }
}
