package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Received;
import app.docket.testing.World;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class McpMeetingIT extends McpTest {
    private static final String WRITE = "(?:POST|PATCH|DELETE) .*/issues.*";

    private final List<Received> seen = new CopyOnWriteArrayList<>();

    private String reviewed(String tool, String more) {
        return "'review_id': '" + call(tool, more).path("review_id").asText() + "'";
    }

    @Test
    void onlyTheDecisionsOfTheLatestReviewAreAppliedAndOnlyOnce() throws IOException {
        Files.writeString(jar.home.resolve("own.yml"), """
                queues: {name: Cart, query: label:cart sort:created-asc}
                outcomes: {key: 1, name: Support, comment: "Thanks, @{author}. {reply}", close: not_planned}
                """);
        jar.demo.gitHub.server.onRequest(seen::add);
        start("--playbook", "own.yml");
        assertThat(call("connect_repo", "'queue': 'cart'").path("total").asInt())
                .isEqualTo(3);
        assertThat(call("get_playbook", "").at("/outcomes/0/name").asText()).isEqualTo("Support");
        assertThat(refusal("stage_decision", "'number': 79, 'add_labels': ['bgu']"))
                .contains("Did you mean “bug”?");
        call("stage_decision", "'number': 79, 'outcome': '1', 'reply': 'See the guide.'");
        String stale = reviewed("review_decisions", "");
        call("stage_decision", "'number': 82, 'add_labels': ['BUG']");
        call("stage_decision", "'number': 81, 'close': 'completed'");
        call("unstage_decision", "'number': 81");
        assertThat(refusal("apply_decisions", stale)).contains("not the latest review");
        assertThat(refusal("resync_repo", "")).contains("Staged decisions");
        assertThat(call("list_issues", "").path("issues").findValuesAsText("decision"))
                .containsExactly("Support: comment; close as not planned", "Not decided: +bug", "null", "null");
        String review = reviewed("review_decisions", "");
        assertThat(World.matching(seen, WRITE)).isEmpty();

        call("apply_decisions", review + ", 'wait_seconds': 0");
        JsonNode applied = call("apply_decisions", review);
        assertThat(applied.path("changes").findValuesAsText("status")).containsExactly("done", "done", "done");
        assertThat(call("apply_decisions", review)).isEqualTo(applied);
        assertThat(World.matching(seen, WRITE)).hasSize(3);
        assertThat(Json.text(jar.demo.shop.entries.get(79), "state")).isEqualTo("closed");
        assertThat(call("review_decisions", "").path("review_id").isNull()).isTrue();
    }

    @Test
    void adviceIsShownAndStagedOnlyWhenItIsTakenAndAnAnsweredApplyOutlastsTheClient() throws IOException {
        start();
        call("connect_repo", "");
        call("scope_issue", "'number': 85");
        JsonNode advice = call("get_run", "'number': 85, 'wait_seconds': 50").path("advice");
        assertThat(advice.path("outcome").asText()).isEqualTo("Needs information");
        assertThat(refusal("review_decisions", "")).contains("Nothing is staged");
        call("stage_decision", "'number': 85, 'take_advice': true");
        call("apply_decisions", reviewed("review_decisions", "") + ", 'wait_seconds': 0");
        server.process().getOutputStream().close();
        server.exits(0);
        assertThat(Json.text(jar.demo.shop.comments.get(85).getLast(), "body"))
                .contains("Safari")
                .startsWith(advice.path("comment").asText());
    }

    @Test
    void duplicatesTheDigestAndAnImportGoThroughTheClient() {
        jar.demo.gitHub.server.onRequest(seen::add);
        start();
        call("connect_repo", "");
        assertThat(call("find_duplicates", "'number': 88")
                        .at("/candidates/0/number")
                        .asInt())
                .isEqualTo(74);
        assertThat(refusal("summarize_digest", "")).containsIgnoringCase("digest");
        assertThat(call("get_digest", "'since': '2d'").path("opened").findValuesAsText("number"))
                .contains("88", "87");
        assertThat(call("summarize_digest", "").path("summary").size()).isBetween(5, 12);
        assertThat(jar.demo.devin.sessions()).hasSize(1);

        String content = "'content': 'Summary,labels\\nA new issue,bug', 'map': ['Summary=title']";
        String review = reviewed("review_import", content);
        assertThat(refusal("apply_decisions", review)).contains("not the latest review");
        assertThat(World.matching(seen, WRITE)).isEmpty();
        JsonNode applied = call("apply_import", review);
        assertThat(applied.path("changes").findValuesAsText("status")).containsExactly("done");
        assertThat(call("apply_import", review)).isEqualTo(applied);
        assertThat(call("review_import", content).path("review_id").isNull()).isTrue();
        assertThat(World.matching(seen, WRITE)).hasSize(1);
    }
}
