package app.docket.acp;

import app.docket.demo.Received;
import app.docket.demo.Reply;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stands in for a model. It answers each request with the next step of a script, in whichever of four APIs was used. */
final class ScriptedModel {
    /** A call of a tool or, without one, the text in {@code input}. */
    record Step(String tool, JsonNode input) {
        static Step call(String tool, Object input) {
            return new Step(tool, new ObjectMapper().valueToTree(input));
        }

        static Step say(String text) {
            return call("", text);
        }

        boolean isText() {
            return tool.isEmpty();
        }
    }

    private final Queue<Function<String, Step>> script = new ConcurrentLinkedQueue<>();
    private final AtomicInteger ids = new AtomicInteger();

    /** The latest request that belonged to the conversation. */
    volatile String lastRequest = "";

    volatile boolean refusesTheKey;

    ScriptedModel then(Step step) {
        return then(_ -> step);
    }

    /** For a step that depends on what the agent has told the model. */
    ScriptedModel then(Function<String, Step> step) {
        script.add(step);
        return this;
    }

    boolean isAtItsEnd() {
        return script.isEmpty();
    }

    Reply answer(Received request) {
        String path = request.path();
        if (!request.method().equals("POST")) {
            return Reply.json(404, Json.object());
        } else if (refusesTheKey) {
            return Reply.json(401, json("{'error': {'code': 401, 'message': 'Invalid credentials'}}"));
        } else if (path.matches("(?i).*count_?tokens")) {
            return Reply.json(200, json("{'input_tokens': 1, 'totalTokens': 1}"));
        }
        Step step = next(request);
        String id = "call_" + ids.incrementAndGet();
        if (path.endsWith("/messages")) {
            return anthropic(step, id, request.json().path("stream").asBoolean());
        }
        return path.endsWith("/responses")
                ? responses(step, id)
                : path.endsWith("/completions") ? chat(step, id) : gemini(step, path.contains("stream"));
    }

    /** Agents also ask for titles and summaries, and offer no tools then. */
    private Step next(Received request) {
        if (request.json().path("tools").isEmpty() || !request.body().contains("Turn: ")) {
            return Step.say("A title");
        }
        lastRequest = request.body();
        Function<String, Step> step = script.poll();
        return step == null ? Step.say("The script has ended.") : step.apply(lastRequest);
    }

    private static Reply anthropic(Step step, String id, boolean streamed) {
        ObjectNode message = json("{'type': 'message', 'role': 'assistant', 'model': 'scripted', 'content': [],"
                        + " 'usage': {'input_tokens': 1, 'output_tokens': 1}}")
                .put("id", "msg_" + id);
        if (!streamed) {
            message.withArray("content").addObject().put("type", "text").set("text", step.input());
            return Reply.json(200, message.put("stop_reason", "end_turn"));
        }
        JsonNode block = step.isText()
                ? typed("text").put("text", "")
                : typed("tool_use").put("id", id).put("name", step.tool()).set("input", Json.object());
        JsonNode delta = step.isText()
                ? typed("text_delta").set("text", step.input())
                : typed("input_json_delta").put("partial_json", step.input().toString());
        ObjectNode end = json("{'type': 'message_delta', 'usage': {'output_tokens': 1}}");
        end.putObject("delta").put("stop_reason", step.isText() ? "end_turn" : "tool_use");
        return events(
                typed("message_start").set("message", message),
                typed("content_block_start").put("index", 0).set("content_block", block),
                typed("content_block_delta").put("index", 0).set("delta", delta),
                typed("content_block_stop").put("index", 0),
                end,
                typed("message_stop"));
    }

    private static Reply responses(Step step, String id) {
        JsonNode completed =
                typed("response.completed").set("response", Json.object().put("id", "resp_" + id));
        if (!step.isText()) {
            ObjectNode call = step.input().isTextual()
                    ? typed("custom_tool_call").set("input", step.input())
                    : typed("function_call").put("arguments", step.input().toString());
            call.put("name", step.tool()).put("call_id", id);
            return events(typed("response.output_item.done").set("item", call), completed);
        }
        ObjectNode empty =
                json("{'type': 'message', 'role': 'assistant', 'content': []}").put("id", "msg_" + id);
        ObjectNode full = empty.deepCopy();
        full.withArray("content").add(typed("output_text").<JsonNode>set("text", step.input()));
        return events(
                typed("response.output_item.added").set("item", empty),
                typed("response.output_text.delta").put("item_id", "msg_" + id).set("delta", step.input()),
                typed("response.output_item.done").set("item", full),
                completed);
    }

    private static Reply chat(Step step, String id) {
        ObjectNode chunk =
                json("{'object': 'chat.completion.chunk', 'model': 'scripted'}").put("id", id);
        ObjectNode delta = chunk.putArray("choices")
                .addObject()
                .put("index", 0)
                .put("finish_reason", step.isText() ? "stop" : "tool_calls")
                .putObject("delta")
                .put("role", "assistant");
        if (step.isText()) {
            delta.set("content", step.input());
        } else {
            delta.putArray("tool_calls")
                    .addObject()
                    .put("index", 0)
                    .put("id", id)
                    .put("type", "function")
                    .putObject("function")
                    .put("name", step.tool())
                    .put("arguments", step.input().toString());
        }
        return Reply.of(200, "text/event-stream", "data: " + chunk + "\n\ndata: [DONE]\n\n");
    }

    private static Reply gemini(Step step, boolean streamed) {
        ObjectNode answer =
                json("{'candidates': [{'finishReason': 'STOP', 'content': {'role': 'model', 'parts': [{}]}}]}");
        ObjectNode part = answer.withObject("/candidates/0/content/parts/0");
        if (step.isText()) {
            part.set("text", step.input());
        } else {
            part.putObject("functionCall").put("name", step.tool()).set("args", step.input());
        }
        return streamed ? events(answer) : Reply.json(200, answer);
    }

    private static Reply events(JsonNode... events) {
        return Reply.of(
                200,
                "text/event-stream",
                Stream.of(events)
                        .map(event -> (event.has("type") ? "event: " + Json.text(event, "type") + "\n" : "") + "data: "
                                + event + "\n\n")
                        .collect(Collectors.joining()));
    }

    private static ObjectNode typed(String type) {
        return Json.object().put("type", type);
    }

    private static ObjectNode json(String singleQuoted) {
        return (ObjectNode) Json.parseOrMissing(singleQuoted.replace('\'', '"'));
    }
}
