package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import app.docket.demo.Quirk;
import app.docket.demo.Received;
import app.docket.demo.Script;
import app.docket.testing.FakeAgent;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class McpIT extends McpTest {
    @Test
    void fromConnectToAPullRequest() {
        start();
        assertThat(refusal("list_issues", "")).contains("connect_repo");
        assertThat(call("connect_repo", "").path("access").asText()).isEqualTo("verified");
        assertThat(call("list_issues", "'label': 'cart', 'page_size': 2, 'page': 2")
                        .path("issues")
                        .findValuesAsText("number"))
                .containsExactly("79");
        assertThat(call("get_issue", "'number': 88").path("body").asText()).contains("😕");
        assertThat(refusal("get_run", "'number': 88")).contains("Scope it first");
        assertThat(refusal("scope_issue", "'number': 'many'")).contains("number");
        call("scope_issue", "'number': 88");
        call("scope_issue", "'number': 88");
        assertThat(settled().path("status").asText()).isEqualTo("plan_ready");
        assertThat(call("send_follow_up", "'number': 88, 'text': 'Größer'")
                        .path("plan_is_stale")
                        .asBoolean())
                .isTrue();
        assertThat(settled().path("plan").toString()).contains("Größer");
        call("execute_plan", "'number': 88");
        assertThat(settled().path("pr_url").asText()).isEqualTo(jar.repo + "/pull/90");
        assertThat(jar.demo.devin.sessions()).hasSize(1);
        assertThat(call("get_pull_request", "'number': 88").path("checks").asText())
                .isEqualTo("failing");

        assertThat(refusal("resync_repo", "")).contains("1 plan would be discarded");
        call("resync_repo", "'keep_plans': true");
        call("scope_issue", "'number': 85");
        assertThat(refusal("remove_repo", "")).contains("#85");
        assertThat(call("stop_run", "'number': 85").path("status").asText()).isEqualTo("stopped");
        assertThat(call("remove_repo", "").path("warnings")).isEmpty();
        assertThat(request("tools/call", "{\"name\": \"list_repos\"}").at("/structuredContent/repos"))
                .isEmpty();
    }

    @Test
    void aQuotedTokenIsHiddenInBothFormsOfAResultAndInARefusal() {
        String token = "ghp_" + "a1B2".repeat(9);
        Script script = Script.generic(88, Quirk.NONE);
        ((ObjectNode) script.plan()).put("summary", "The tests need\n" + token + " to \"pass\".");
        jar.demo.devin.scripts.put(88, script);
        jar.demo.shop.entries.get(88).put("body", "I ran it with " + token);
        start();
        call("connect_repo", "");
        assertThat(call("get_issue", "'number': 88").path("body").asText()).isEqualTo("I ran it with [hidden]");
        call("scope_issue", "'number': 88");
        settled();
        JsonNode result = result("get_run", "'number': 88");
        assertThat(result.at("/structuredContent/plan/summary").asText())
                .isEqualTo("The tests need\n[hidden] to \"pass\".");
        assertThat(Json.parseOrMissing(result.at("/content/0/text").asText()))
                .isEqualTo(result.path("structuredContent"));
        assertThat(refusal("stage_decision", "'number': 88, 'outcome': '" + token + "'"))
                .contains("[hidden]");
        assertThat(server.out()).doesNotContain("a1B2");
    }

    @Test
    void aLocalAgentsRequestsAndPushGoThroughTheClient() throws IOException {
        Files.writeString(
                Files.createDirectories(jar.home.resolve(".config/docket")).resolve("preferences.json"),
                Json.object()
                        .put("agent", "custom")
                        .put("agent_command", FakeAgent.install(jar.home, "asks"))
                        .toString());
        start();
        call("connect_repo", "");
        call("scope_issue", "'number': 88");
        settled();
        call("execute_plan", "'number': 88");
        for (int kind = 0; kind < 2; kind++) {
            call(
                    "answer_permission",
                    "'number': 88, 'answer': 'allow_for_run', 'request_id': '"
                            + settled().at("/permission/request_id").asText() + "'");
        }
        JsonNode changes = settled().path("changes");
        assertThat(refusal("choose_changes", "'number': 88, 'leave_out': ['nothing']"))
                .contains("nothing");
        assertThat(changes.path("diff").asText()).contains("+// fixed");
        assertThat(call(
                                "push_changes",
                                "'number': 88, 'diff_id': '"
                                        + changes.path("diff_id").asText() + "'")
                        .path("status")
                        .asText())
                .isEqualTo("pr_submitted");
    }

    @Test
    void readOnlyLeavesOutWhatSpendsOrWritesAndSendsNoWrite() {
        List<Received> seen = new CopyOnWriteArrayList<>();
        jar.demo.gitHub.server.onRequest(seen::add);
        start("--read-only");
        assertThat(tools())
                .extracting(tool -> Json.text(tool, "name"))
                .containsExactly(
                        "connect_repo",
                        "list_repos",
                        "remove_repo",
                        "resync_repo",
                        "list_issues",
                        "get_issue",
                        "get_run",
                        "get_pull_request",
                        "get_playbook",
                        "review_decisions",
                        "find_duplicates",
                        "get_digest",
                        "review_import");
        call("connect_repo", "");
        call("resync_repo", "");
        assertThat(result("scope_issue", "'number': 88").isMissingNode()).isTrue();
        assertThat(seen)
                .allMatch(request -> request.method().equals("GET")
                        || (request.path().endsWith("/graphql")
                                && !request.body().contains("mutation")));
    }

    @Test
    void toolsCanBeNarrowedAndNoneTakesAToken() {
        start("--tools", "list_*,stop_ru?,*_decision*", "--exclude", "unstage_*");
        assertThat(tools())
                .extracting(
                        tool -> Json.text(tool, "name"),
                        tool -> tool.at("/annotations/readOnlyHint").asBoolean(),
                        tool -> tool.at("/annotations/destructiveHint").asBoolean())
                .containsExactly(
                        tuple("list_repos", true, false),
                        tuple("list_issues", true, false),
                        tuple("stop_run", false, true),
                        tuple("stage_decision", false, false),
                        tuple("review_decisions", true, false),
                        tuple("apply_decisions", false, true));
        assertThat(ToolCatalog.offered(false, List.of()))
                .allSatisfy(tool -> assertThat(tool.inputSchema().toString()).doesNotContain("token=", "key="));
    }

    @Test
    void aMalformedLineAndABurstOfCallsAreAllAnswered() throws IOException {
        start();
        write("not json");
        IntStream.range(0, 200).forEach(_ -> send("tools/call", "{\"name\": \"list_repos\"}"));
        server.process().getOutputStream().close();
        assertThat(server.exits(0).out().lines()).hasSize(202).anyMatch(line -> line.contains("-32700"));
    }
}
