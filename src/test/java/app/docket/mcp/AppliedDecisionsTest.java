package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.World;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What the tools say about an issue after Apply. */
class AppliedDecisionsTest {
    @AutoClose
    final World world = new World();

    private final Tools tools = new Tools(world.triage, true);

    private ObjectNode args() {
        return Json.object().put("repo", world.shop.ref().webUrl());
    }

    @Test
    void anIssueThatApplyClosedIsListedAsClosed() {
        var repo = world.connect().id();
        tools.call("stage_decision", args().put("number", 65).put("close", "completed"));
        assertThat(statuses()).containsExactly("open", "open", "open");

        world.triage.applying().run(repo, World.token());

        assertThat(statuses()).containsExactly("open", "closed", "open");
        JsonNode issue = tools.call("get_issue", args().put("number", 65));
        assertThat(issue.get("status").asText()).isEqualTo("closed");
    }

    private Iterable<String> statuses() {
        return tools.call("list_issues", args().put("label", "a11y")).findValuesAsText("status");
    }
}
