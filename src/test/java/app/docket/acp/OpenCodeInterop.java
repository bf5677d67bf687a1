package app.docket.acp;

import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.LoopbackServer;
import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.testing.FakeAgent;
import app.docket.testing.Outside;
import app.docket.testing.World;
import app.docket.triage.Json;
import app.docket.triage.Publishing;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The real OpenCode against a scripted model, in a network namespace that has nothing but loopback. */
class OpenCodeInterop {
    @Test
    void goesFromScopeToAPushedCommitAndAPullRequest() {
        List<String> unshare = System.getProperty("user.name").equals("root")
                ? List.of("unshare", "--net")
                : List.of("unshare", "--net", "--map-root-user");
        String[] command = Stream.concat(
                        unshare.stream(),
                        Stream.of(
                                "sh",
                                "-c",
                                "ip link set lo up && exec \"$@\"",
                                "sh",
                                Outside.java(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                OpenCodeInterop.class.getName()))
                .toArray(String[]::new);
        assertThat(Outside.run(Path.of("."), command)).contains("OpenCode opened pull request 90");
    }

    public static void main(String[] args) throws IOException {
        assertThat(NetworkInterface.networkInterfaces())
                .extracting(NetworkInterface::getName)
                .containsExactly("lo");
        ScriptedModel model = new ScriptedModel();
        try (LoopbackServer server = new LoopbackServer(model::answer);
                World world = new World()) {
            configure(world, server.url());
            play(world, model);
        }
        System.exit(0);
    }

    private static void play(World world, ScriptedModel model) {
        IssueKey issue = world.key(88);
        world.connect();
        assertThat(world.triage.agents().test("opencode", "")).contains("has a read-only mode");

        model.call("read", Map.of("filePath", FakeAgent.FILE))
                .say(
                        "{\"turn\": 1, \"phase\": \"plan_ready\", \"confidence\": \"high\", \"summary\": \"Keep discounts\"}");
        world.runs.scope(issue, world.triage.agents().get("opencode"), World.ORDER);
        assertThat(world.settledLocally(88).canExecute())
                .as(world.run(88).message())
                .isTrue();
        assertThat(model.lastRequest).contains("export function recalculate");

        // Released and loaded again, it must still know the conversation and still be unable to edit.
        world.time.advance(Duration.ofMinutes(3));
        Map<String, String> edit = Map.of(
                "filePath", FakeAgent.FILE, "oldString", "discounts: []", "newString", "discounts: cart.discounts");
        model.call("edit", edit).say("{\"turn\": 2, \"phase\": \"plan_ready\", \"summary\": \"Keep all discounts\"}");
        world.runs.followUp(issue, "All of them");
        assertThat(world.settledLocally(88).canExecute())
                .as(world.run(88).message())
                .isTrue();
        assertThat(model.lastRequest).contains("Keep discounts", "All of them");

        model.call("read", Map.of("filePath", FakeAgent.FILE))
                .call("edit", edit)
                .call("bash", Map.of("command", "git status --short", "description", "Status"))
                .say("{\"turn\": 3, \"phase\": \"completed\", \"evidence\": \"git status\"}");
        world.runs.execute(issue, "fix/coupon");
        for (String expected :
                List.of("+  return { lines: cart.lines, discounts: cart.discounts };", "git status --short")) {
            Permission request = world.settledLocally(88).permission();
            assertThat(request.diff() + request.command()).contains(expected);
            world.triage.local().answer(issue, request.id(), Permission.Answer.ALLOW_ONCE);
            Outside.eventually(
                    () -> world.run(88), () -> !request.equals(world.run(88).permission()));
        }
        assertThat(world.settledLocally(88).state()).isEqualTo(RunState.READY_TO_PUSH);
        assertThat(model.lastRequest).contains(" M " + FakeAgent.FILE);

        Publishing.Review review = world.triage.publishing().review(issue);
        assertThat(review.diff().size()).isEqualTo("1 file, +1 −1");
        Run done = world.triage.publishing().publish(issue, review.diff().id(), review.draft(), World.token());
        assertThat(Outside.cloneOf(world.shop, "fix/coupon", world.home).resolve(FakeAgent.FILE))
                .content()
                .contains("cart.discounts");
        assertThat(world.shop.pulls.get(done.pull().number()).body).contains("Closes #88");
        world.triage.close();
        assertThat(ProcessHandle.current().descendants()).isEmpty();
        System.out.println("OpenCode opened pull request " + done.pull().number());
    }

    private static void configure(World world, String model) throws IOException {
        Path config = Files.createDirectories(world.home.resolve("config/opencode/node_modules"))
                .getParent();
        Files.writeString(
                config.resolve("package-lock.json"),
                "{\"packages\":{\"\":{\"dependencies\":{\"@opencode-ai/plugin\":\"*\"}}}}");
        Stream.of(
                        "AUTOUPDATE",
                        "MODELS_FETCH",
                        "LSP_DOWNLOAD",
                        "DEFAULT_PLUGINS",
                        "PROJECT_CONFIG",
                        "CLAUDE_CODE",
                        "EXTERNAL_SKILLS")
                .forEach(feature -> world.environment.put("OPENCODE_DISABLE_" + feature, "1"));
        world.environment.putAll(Map.of(
                "OPENCODE_PURE",
                "1",
                "npm_config_offline",
                "true",
                "OPENCODE_SERVER_PASSWORD",
                UUID.randomUUID().toString(),
                "TMPDIR",
                Files.createDirectories(world.home.resolve("tmp")).toString(),
                "PATH",
                Path.of("target/node/node_modules/opencode-linux-x64/bin").toAbsolutePath() + ":/usr/bin:/bin",
                "OPENCODE_CONFIG_CONTENT",
                """
                {"model": "stub/m", "enabled_providers": ["stub"], "autoupdate": false, "share": "disabled", "lsp": false, "formatter": false,
                 "provider": {"stub": {"npm": "@ai-sdk/openai-compatible", "options": {"baseURL": "%s/v1", "apiKey": "x"},
                   "models": {"m": {"limit": {"context": 100000, "output": 4000}}}}},
                 "permission": {"edit": "ask", "bash": "ask", "task": "deny", "webfetch": "deny"},
                 "agent": {"plan": {"permission": {"edit": "deny", "bash": "deny"}}}}""".formatted(model)));
    }

    /** Answers chat completions with the next step of a script. */
    private static final class ScriptedModel {
        private final Queue<ObjectNode> steps = new ConcurrentLinkedQueue<>();
        private final AtomicInteger calls = new AtomicInteger();
        volatile String lastRequest = "";

        ScriptedModel call(String tool, Map<String, String> arguments) {
            ObjectNode delta = Json.object();
            delta.putArray("tool_calls")
                    .addObject()
                    .put("index", 0)
                    .put("id", "call" + calls.incrementAndGet())
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool)
                    .put("arguments", new ObjectMapper().valueToTree(arguments).toString());
            steps.add(delta);
            return this;
        }

        void say(String report) {
            steps.add(Json.object().put("content", "Here it is.\n```json\n" + report + "\n```"));
        }

        Reply answer(Received request) {
            boolean isTitle = !request.json().has("tools");
            lastRequest = isTitle ? lastRequest : request.body();
            ObjectNode delta = isTitle || steps.isEmpty() ? Json.object().put("content", "A title") : steps.remove();
            ObjectNode chunk = Json.object().put("id", "chunk").put("object", "chat.completion.chunk");
            chunk.putArray("choices")
                    .addObject()
                    .put("index", 0)
                    .put("finish_reason", delta.has("tool_calls") ? "tool_calls" : "stop")
                    .set("delta", delta.put("role", "assistant"));
            return Reply.of(200, "text/event-stream", "data: " + chunk + "\n\ndata: [DONE]\n\n");
        }
    }
}
