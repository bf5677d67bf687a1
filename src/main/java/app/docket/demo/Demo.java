package app.docket.demo;

import app.docket.model.IssueLabel;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;

/** The simulated services, filled with an invented web shop. */
public final class Demo implements AutoCloseable {
    public static final String TOKEN = "demo-token";
    public static final String KEY = "cog_demo";

    public final SimulatedGitHub gitHub;
    public final SimulatedDevin devin;
    public final SimulatedRepo shop;

    public Demo(InstantSource clock) {
        gitHub = new SimulatedGitHub(clock);
        gitHub.tokens.put(TOKEN, SimulatedGitHub.Grant.FINE_GRAINED);
        devin = new SimulatedDevin(gitHub, clock);
        devin.keys.add(KEY);
        shop = gitHub.addRepo("acme/shop");
        JsonNode data = readData();
        data.path("labels").fieldNames().forEachRemaining(shop.labels::add);
        Json.items(data.path("issues")).forEach(issue -> add(issue, data.path("labels"), clock.instant()));
        shop.addPull("Bump the test runner", "", "update-bot[bot]", "deps/test-runner", "main");
        shop.reviewer = pull -> DemoHistory.review(this, pull);
    }

    /** With a playbook, and earlier sessions to restore. */
    public static Demo withHistory(InstantSource clock) {
        Demo demo = new Demo(clock);
        DemoTeam.seed(demo);
        demo.shop.offersCopilot = true;
        DemoHistory.seed(demo, clock.instant());
        DemoActivity.seed(demo.shop, clock.instant());
        return demo;
    }

    /** All that the demo's clients see of the environment, so that no real key can reach them. */
    public Map<String, String> environment() {
        return Map.of("DEVIN_API_KEY", KEY, "DEVIN_API_URL", devin.server.url());
    }

    private static JsonNode readData() {
        try {
            return new YAMLMapper().readTree(Resources.text("demo/shop.yaml"));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(JsonNode issue, JsonNode colors, Instant now) {
        int number = issue.path("n").asInt();
        Instant created = now.minus(Duration.ofHours(issue.path("age").asInt()));
        List<IssueLabel> labels = Json.items(issue.path("labels")).stream()
                .map(name -> IssueLabel.of(name.asText(), Json.text(colors, name.asText())))
                .toList();
        shop.addIssue(
                number,
                Json.text(issue, "title"),
                Json.text(issue, "body").replace("$SITE", gitHub.server.url()),
                Json.text(issue, "by"),
                labels,
                created);
        for (JsonNode comment : issue.path("comments")) {
            created = created.plus(Duration.ofMinutes(50));
            shop.addComment(number, comment.path(0).asText(), comment.path(1).asText(), created);
        }
        devin.scripts.put(
                number,
                new Script(issue.path("plan"), Quirk.valueOf(issue.path("quirk").asText("NONE"))));
    }

    @Override
    public void close() {
        devin.close();
        gitHub.close();
    }
}
