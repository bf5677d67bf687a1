package app.docket.devin;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Reply;
import app.docket.diagnostics.Diagnostics;
import app.docket.model.Session;
import app.docket.testing.World;
import app.docket.triage.Agent;
import app.docket.triage.Agents;
import app.docket.triage.Json;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadableAnswerTest {
    @AutoClose
    final World world = new World();

    private List<Agent.Earlier> listing(String answer) {
        Agent devin = world.triage.agents().get(Agents.DEVIN);
        devin.checkReady();
        world.devin.server.failNext("GET .*/sessions", new Fault.Instead(Reply.json(200, Json.parseOrMissing(answer))));
        return devin.findByTag("docket");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                       | "items" is missing
            {"items": [{"status": "running"}]}                       | "items[0].session_id" is missing
            {"items": [{"session_id": "a"}]}                         | "items[0].status" is missing
            {"items": [{"session_id": {}, "status": "new"}]}         | "items[0].session_id" has the wrong type
            "words"                                                  | it is no object or list
            """)
    void theEndpointAndTheFieldAreNamed(String answer, String reason) {
        assertThat(World.failureOf(() -> listing(answer)))
                .hasMessageContaining("GET /v3/organizations/org-demo/sessions: " + reason);
    }

    @Test
    void aFieldThatIsNotNeededIsPassedOverAndLogged() {
        assertThat(listing("""
                {"items": [null, {"session_id": "a", "status": "running", "status_detail": "working", "tags": [{}, "docket", null],
                  "acus_consumed": "n/a", "pull_requests": [null, 7], "is_archived": {}}]}"""))
                .extracting(Agent.Earlier::session)
                .containsExactly(Session.of("a", "", Session.Activity.WORKING, ""));
        assertThat(Diagnostics.report("1")).contains("passed over", "items[].acus_consumed");
    }

    @Test
    void aValidationErrorIsLoggedByItsFieldAndCodeAlone() {
        world.connect();
        world.devin.server.failNext("POST .*/sessions", new Fault.Instead(Reply.json(422, Json.parseOrMissing("""
                {"detail": [{"loc": ["body", "max_acu_limit"], "type": "extra_forbidden", "msg": "Quoted words"}]}"""))));
        world.scope(88);
        assertThat(Diagnostics.report("1"))
                .contains("was refused for: body max_acu_limit extra_forbidden")
                .doesNotContain("Quoted words");
    }

    @Test
    void nullAbsentAndNewFieldsAreRead() {
        assertThat(listing("""
                {"items": [{"session_id": "devin-a", "status": "running", "status_detail": "working", "tags": ["docket"],
                  "url": null, "pull_requests": null, "acus_consumed": null, "is_archived": null, "structured_output": null,
                  "on_demand_usage": {"usd": 1}, "updated_at": "2026-03-02T09:00:00Z", "new_field": [1]}]}"""))
                .singleElement()
                .extracting(Agent.Earlier::session)
                .isEqualTo(Session.of("a", "", Session.Activity.WORKING, ""));
    }
}
