package app.docket.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.demo.Quirk;
import app.docket.demo.Script;
import app.docket.model.ChatMessage;
import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scripted ACP agent, run as a real process. Its arguments name its misbehaviours, {@link #script} gives it exact
 * steps, and it logs all that it is given.
 */
public final class FakeAgent {
    public static final String FILE = "src/cart/totals.ts";

    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private final PrintStream out = new PrintStream(System.out, true, UTF_8);
    private final List<String> traits;
    private final Path log;
    private final JsonNode script;
    private int requests;
    private int prompts;
    private boolean authenticated;

    private FakeAgent(Path log, List<String> traits) throws IOException {
        Path file = log.resolveSibling("script.json");
        this.script = Files.exists(file) ? Json.parse(Files.readString(file)) : Json.object();
        this.log = log;
        this.traits = traits;
    }

    /** Writes a launcher into the home folder, and returns the command line for these traits. */
    public static String install(Path home, String traits) {
        try {
            Path launcher = Files.writeString(
                    home.resolve("fake agent"),
                    "#!/bin/sh\nexport CLASSPATH='" + System.getProperty("java.class.path")
                            + "'\nexec '" + Path.of(System.getProperty("java.home"), "bin", "java")
                            + "' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "
                            + FakeAgent.class.getName() + " '" + home.resolve("agent.log") + "' \"$@\"\n");
            assertThat(launcher.toFile().setExecutable(true)).isTrue();
            return "'" + launcher + "' " + traits;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Sets what the agents in this home do besides their traits. {@code initialize} and {@code session/new} add to those
     * results, {@code onStart} is a shell command, and {@code prompts} has a list of steps for each prompt, counted across
     * restarts. A step is {@code sh}, {@code say}, {@code update}, {@code ask} (a tool call), {@code await} (a
     * cancellation) or {@code end} (a stop reason). A prompt without {@code end} goes on as usual.
     */
    public static void script(Path home, String json) {
        try {
            Files.writeString(home.resolve("script.json"), Json.parse(json).toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<JsonNode> log(Path home) {
        try {
            return Files.readAllLines(home.resolve("agent.log")).stream()
                    .map(Json::parseOrMissing)
                    .toList();
        } catch (IOException e) {
            return List.of();
        }
    }

    /** The agents and their children that are still running. An orphan that nobody reaps stays listed, but has no command. */
    public static List<Long> alive(Path home) {
        return log(home).stream()
                .filter(line -> line.has("pid"))
                .map(line -> line.path("pid").asLong())
                .filter(pid -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isPresent())
                .toList();
    }

    public static void main(String[] args) throws Exception {
        new FakeAgent(Path.of(args[0]), List.of(args)).run();
    }

    private void run() throws Exception {
        note(Json.object()
                .put("pid", ProcessHandle.current().pid())
                .put("env", System.getenv().toString())
                .put("args", traits.toString()));
        if (traits.contains("child")) {
            note(Json.object()
                    .put("pid", new ProcessBuilder("sleep", "120").start().pid()));
        }
        if (script.has("onStart")) {
            shell(Json.text(script, "onStart"));
        }
        for (JsonNode message = read(); message != null; message = read()) {
            if (message.has("id")) {
                send(answer(message).set("id", message.get("id")));
            }
        }
        if (traits.contains("stubborn")) {
            Thread.sleep(120_000);
        }
    }

    private ObjectNode answer(JsonNode message) throws Exception {
        ObjectNode reply = Json.object();
        ObjectNode result = reply.putObject("result");
        switch (Json.text(message, "method")) {
            case "initialize" ->
                result.put("protocolVersion", 1)
                        .putObject("agentCapabilities")
                        .put("loadSession", !traits.contains("noload"));
            case "session/new", "session/load" -> {
                if (traits.contains("login") && !authenticated) {
                    return Json.object()
                            .set("error", Json.object().put("code", -32000).put("message", "Authentication required"));
                }
                if (traits.contains("logged-out")) {
                    send(
                            (ObjectNode)
                                    Json.parse(
                                            "{\"method\": \"_auth/status_update\", \"params\": {\"authStatus\": {\"kind\": \"none\"}}}"));
                }
                say("Replayed history that is no answer.");
                result.put("sessionId", "fake-1")
                        .setAll(
                                (ObjectNode)
                                        Json.parse(
                                                traits.contains("config")
                                                        ? "{\"configOptions\": [{\"id\": \"m\", \"category\": \"mode\", \"currentValue\": \"build\", \"options\": [{\"value\": \"build\"}, {\"value\": \"plan\"}]}]}"
                                                        : "{\"modes\": {\"currentModeId\": \"build\", \"availableModes\": [{\"id\": \"build\"}, {\"id\": \"plan\"}]}}"));
            }
            case "authenticate" -> {
                authenticated = System.getenv("OPENAI_API_KEY") != null;
                if (!authenticated) {
                    return Json.object()
                            .set("error", Json.object().put("code", -32603).put("message", "No key"));
                }
            }
            case "session/prompt" ->
                result.put(
                        "stopReason", play(message.at("/params/prompt/0/text").asText()));
            default -> {}
        }
        if (script.get(Json.text(message, "method")) instanceof ObjectNode more) {
            result.setAll(more);
        }
        return reply;
    }

    private String play(String prompt) throws Exception {
        long earlier = log(log.getParent()).stream()
                        .filter(line -> Json.text(line, "method").equals("session/prompt"))
                        .count()
                - 1;
        for (JsonNode step : script.path("prompts").path((int) earlier)) {
            String action = step.fieldNames().next();
            JsonNode value = step.get(action);
            switch (action) {
                case "sh" -> shell(value.asText());
                case "say" -> say(value.asText());
                case "update" -> update(value);
                case "ask" -> allowed(value);
                case "await" -> read();
                default -> {
                    return value.asText();
                }
            }
        }
        turn(prompt);
        return "end_turn";
    }

    private void shell(String command) throws Exception {
        Process shell = new ProcessBuilder("sh", "-c", command).start();
        String printed = new String(shell.getInputStream().readAllBytes(), UTF_8).strip();
        shell.waitFor();
        note(
                printed.matches("\\d+")
                        ? Json.object().put("pid", printed)
                        : Json.object().put("printed", printed));
    }

    private void turn(String prompt) throws Exception {
        int turn = new ChatMessage(false, prompt).turn();
        boolean executing = prompt.contains("on branch `");
        update(call("read", "read").put("sessionUpdate", "tool_call"));
        if (traits.contains("unknown")) {
            ask("cursor/anything", Json.object());
        }
        if (executing) {
            execute(turn);
        } else if (traits.contains("pushy")) {
            Stream.of("read", "edit", "execute", "switch_mode").forEach(this::allowed);
        } else if (traits.contains("sneaky") && prompts == 0) {
            Files.writeString(Path.of(FILE), "changed unasked");
        }
        if (traits.contains("die") || (executing && traits.contains("die-executing"))) {
            System.err.println("out of memory");
            System.exit(7);
        } else if (traits.contains("hang") || (executing && traits.contains("hang-executing"))) {
            note(Json.object().put("hanging", true));
            Thread.sleep(120_000);
        } else if (traits.contains("flood")) {
            IntStream.range(0, 30).forEach(_ -> say("x".repeat(50_000)));
        } else if (traits.contains("longline")) {
            out.print("x".repeat(9 << 20));
        }
        ObjectNode report = Script.generic(3, Quirk.NONE).plan().deepCopy();
        report.put("turn", turn)
                .put("phase", executing ? "completed" : "plan_ready")
                .put("summary", "Plan " + turn + " für @everyone")
                .put("branch_suggestion", "fix/coupon")
                .put("evidence", executing ? "3 tests passed" : "");
        String text = "Done.\n```json\n" + (traits.contains("invalid") && prompts == 0 ? "{\"summary\": \"cut" : report)
                + "\n```";
        Texts.chunks(text, 7).forEach(this::say);
        prompts++;
    }

    private void execute(int turn) throws Exception {
        if (!traits.contains("nothing") && (!traits.contains("asks") || allowed("edit"))) {
            Files.writeString(Path.of(FILE), "// fixed in turn " + turn + "\n", StandardOpenOption.APPEND);
            Files.write(Path.of("logo.bin"), new byte[] {0, 1, (byte) 255});
            Files.writeString(Files.createDirectories(Path.of("node_modules")).resolve("ignored.js"), "x");
        }
        if (traits.contains("asks")) {
            Stream.of("edit", "execute").forEach(this::allowed);
        }
        if (traits.contains("risky")) {
            Files.writeString(Path.of("settings.js"), "token = 'ghp_" + "a".repeat(36) + "'\n");
            Files.writeString(
                    Files.createDirectories(Path.of(".github/workflows")).resolve("ci.yml"), "on: push\n");
        }
        if (traits.contains("commits")) {
            assertThat(new ProcessBuilder(
                                    "sh",
                                    "-c",
                                    "git checkout -qb own && git add -A && git -c user.name=a -c user.email=a@a.invalid commit -qm own")
                            .start()
                            .waitFor())
                    .isZero();
        }
    }

    private static ObjectNode call(String id, String kind) {
        ObjectNode call = Json.object().put("toolCallId", id).put("kind", kind).put("title", kind);
        String path = Path.of(FILE).toAbsolutePath().toString();
        switch (kind) {
            case "execute" -> call.putObject("rawInput").put("command", "npm test");
            case "edit" ->
                call.putArray("content")
                        .addObject()
                        .put("type", "diff")
                        .put("path", path)
                        .put("oldText", "same\nold\n")
                        .put("newText", "same\nnew\n");
            default -> call.putArray("locations").addObject().put("path", path);
        }
        return call;
    }

    private boolean allowed(String kind) {
        return allowed(call("call" + requests, kind));
    }

    private boolean allowed(JsonNode call) {
        String kind = Json.text(call, "kind");
        ObjectNode params = Json.object().set("toolCall", call);
        ArrayNode options = params.putArray("options");
        Stream.of("allow_always", "allow_once", "reject_once")
                .forEach(option ->
                        options.addObject().put("optionId", "id-" + option).put("kind", option));
        String chosen = ask("session/request_permission", params)
                .at("/result/outcome/optionId")
                .asText();
        note(Json.object().put("asked", kind + " " + chosen));
        return chosen.startsWith("id-allow");
    }

    private JsonNode ask(String method, JsonNode params) {
        send(Json.object().put("id", requests++).put("method", method).set("params", params));
        JsonNode answer = read();
        if (answer == null || answer.has("method")) {
            System.exit(0);
        }
        return answer;
    }

    private void say(String text) {
        update(Json.object()
                .put("sessionUpdate", "agent_message_chunk")
                .set("content", Json.object().put("type", "text").put("text", text)));
    }

    private void update(JsonNode update) {
        send(Json.object()
                .put("method", "session/update")
                .set("params", Json.object().set("update", update)));
    }

    private void send(ObjectNode message) {
        if (traits.contains("noise")) {
            out.print("Loaded credentials.\n\n{\"broken\": \n[1]\n\u001b[2K");
            System.err.print("e".repeat(8000));
        }
        out.println(message.put("jsonrpc", "2.0"));
    }

    private JsonNode read() {
        try {
            String line = in.readLine();
            return line == null ? null : note(Json.parse(line));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private JsonNode note(JsonNode line) {
        try {
            Files.writeString(log, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            return line;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
