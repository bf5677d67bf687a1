package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.testing.World;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A client scopes in bulk from the list, so the list says which issues a pull request addresses. */
class OpenPullsTest {
    @AutoClose
    final World world = new World();

    private JsonNode list() {
        world.shop.addPull("Alt text", "Fixes #65", "kim", "alt", "main");
        world.connect();
        return new Tools(world.triage, true)
                .call(
                        "list_issues",
                        Json.object().put("repo", world.shop.ref().webUrl()).put("label", "a11y"));
    }

    @Test
    void anIssueNamesThePullRequestThatWouldCloseIt() {
        JsonNode list = list();
        assertThat(list.findValuesAsText("number")).containsExactly("79", "65", "47");
        assertThat(list.findValues("open_pulls"))
                .allMatch(JsonNode::isArray)
                .extracting(JsonNode::size)
                .containsExactly(0, 1, 0);
        assertThat(list.at("/issues/1/open_pulls/0").asText())
                .startsWith(world.shop.ref().webUrl() + "/pull/");
        assertThat(list.get("warnings")).isEmpty();
    }

    @Test
    void theListSaysWhenTheyCouldNotBeChecked() {
        world.gitHub.server.failWhen(request ->
                Optional.of(Fault.status(404)).filter(_ -> request.path().endsWith("graphql")));
        JsonNode list = list();
        assertThat(list.findValues("open_pulls")).hasSize(3).allMatch(JsonNode::isNull);
        assertThat(list.at("/warnings/0").asText()).startsWith("Could not check 3 issues for open pull requests");
    }
}
