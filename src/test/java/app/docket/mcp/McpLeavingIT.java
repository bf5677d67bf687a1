package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Fault;
import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.ChatMessage;
import app.docket.testing.Outside;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A client that leaves at once, comes back to a new server, or fills in arguments that it does not mean. */
class McpLeavingIT extends McpTest {
    private void plan() {
        start();
        call("connect_repo", "");
        call("scope_issue", "'number': 88");
        assertThat(settled().path("status").asText()).isEqualTo("plan_ready");
    }

    private void leave() throws IOException {
        server.process().getOutputStream().close();
        server.exits(exitCode);
    }

    private List<String> told() {
        return jar.demo.devin.sessions().getFirst().messages.stream()
                .filter(message -> !message.fromAgent())
                .map(ChatMessage::text)
                .toList();
    }

    @Test
    void anExecuteThatWasAnsweredIsDeliveredEvenAfterAFault() throws IOException {
        plan();
        jar.demo.devin.server.failNext("POST .*/messages", Fault.status(429));
        call("execute_plan", "'number': 88");
        leave();
        assertThat(told())
                .filteredOn(text -> text.contains("Execute the plan on"))
                .hasSize(1);
    }

    @Test
    void aSignalWaitsForTheFollowUpToo() {
        plan();
        jar.demo.devin.server.failNext("POST .*/messages", Fault.status(429));
        call("send_follow_up", "'number': 88, 'text': 'Keep the API'");
        server.process().toHandle().destroy();
        exitCode = 143;
        server.exits(exitCode);
        assertThat(told()).filteredOn(text -> text.contains("Keep the API")).hasSize(1);
    }

    @Test
    void aStopIsSeenThroughAndQueuedRunsAreStarted() throws IOException {
        jar.demo.devin.scripts.put(88, Script.generic(88, Quirk.ENDLESS));
        start();
        call("connect_repo", "");
        call("scope_issue", "'number': 88");
        Outside.eventually(server::err, () -> jar.demo.devin.sessions().size() == 1);
        List.of(87, 85, 83, 82, 81, 80, 79).forEach(number -> call("scope_issue", "'number': " + number));
        call("stop_run", "'number': 88");
        leave();
        assertThat(jar.demo.devin.sessions()).hasSize(8);
        assertThat(jar.demo.devin.sessions().getFirst().status).isEqualTo("exit");
    }

    @Test
    void whatCannotBeDeliveredIsQuotedOnStderr() throws IOException {
        plan();
        jar.demo.devin.server.failNext("POST .*/messages", Fault.status(429));
        jar.demo.devin.server.failNext("POST .*/messages", Fault.status(403));
        call("send_follow_up", "'number': 88, 'text': 'Keep the API'");
        exitCode = 1;
        leave();
        assertThat(server.err()).contains("#88: Your follow-up has not reached the agent: \"Keep the API\"");
    }

    @Test
    void aRestartedServerTakesUpTheSession() throws IOException {
        plan();
        leave();
        start();
        call("connect_repo", "");
        JsonNode run = call("scope_issue", "'number': 88, 'context': 'Look at totals.ts'");
        assertThat(run.path("status").asText()).isEqualTo("plan_ready");
        assertThat(run.path("taken_up").asBoolean()).isTrue();
        assertThat(run.path("warnings").toString()).contains("context was not sent");
        assertThat(jar.demo.devin.sessions()).hasSize(1);
        assertThat(told()).hasSize(1);
        call("scope_issue", "'number': 88, 'again': true");
        leave();
        assertThat(jar.demo.devin.sessions()).hasSize(2);
    }

    @Test
    void nullAndEmptyArgumentsCountAsLeftOut() {
        start();
        call("connect_repo", "'read_only': null");
        assertThat(call("list_issues", "'label': '', 'labels': [''], 'search': null, 'page': null, 'page_size': ''")
                        .path("issues"))
                .hasSize(30);
        call("scope_issue", "'number': 88, 'agent': '', 'max_acu': null, 'context': null, 'again': null");
        settled();
        assertThat(jar.demo
                        .devin
                        .sessions()
                        .getFirst()
                        .request
                        .path("max_acu_limit")
                        .asInt())
                .isEqualTo(10);
        assertThat(refusal("send_follow_up", "'number': 88, 'text': ''")).contains("text");
        call("execute_plan", "'number': 88, 'branch': ''");
        settled();
        assertThat(call("get_pull_request", "'number': 88, 'url': ''")
                        .path("state")
                        .asText())
                .isEqualTo("open");
    }
}
