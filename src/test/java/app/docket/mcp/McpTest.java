package app.docket.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import app.docket.testing.Jar;
import app.docket.testing.JarTest;
import app.docket.testing.Outside;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;

/** Talks to the jar as an MCP client does. */
abstract class McpTest extends JarTest {
    Jar.Running server;
    int exitCode;
    private int ids;

    void start(String... flags) {
        server = jar.start(Stream.concat(Stream.of("mcp"), Stream.of(flags)).toArray(String[]::new));
        request(
                "initialize",
                "{\"protocolVersion\": \"2025-06-18\", \"capabilities\": {}, \"clientInfo\": {\"name\": \"test\", \"version\": \"1\"}}");
        write("{\"jsonrpc\": \"2.0\", \"method\": \"notifications/initialized\"}");
    }

    void write(String line) {
        try {
            server.process().getOutputStream().write((line + "\n").getBytes(UTF_8));
            server.process().getOutputStream().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    int send(String method, String params) {
        write(Json.object()
                .put("jsonrpc", "2.0")
                .put("id", ++ids)
                .put("method", method)
                .set("params", Json.parseOrMissing(params))
                .toString());
        return ids;
    }

    JsonNode request(String method, String params) {
        int id = send(method, params);
        Supplier<Optional<JsonNode>> answer = () -> server.out()
                .lines()
                .map(Json::parseOrMissing)
                .filter(message -> message.path("id").asInt() == id)
                .findFirst();
        Outside.eventually(
                () -> "an answer to " + params + server.err(),
                () -> answer.get().isPresent());
        return answer.get().orElseThrow().path("result");
    }

    JsonNode result(String tool, String more) {
        return request(
                "tools/call",
                "{\"name\": \"" + tool + "\", \"arguments\": {\"repo\": \"" + jar.repo + "\""
                        + (more.isEmpty() ? "" : ", " + more.replace('\'', '"')) + "}}");
    }

    JsonNode call(String tool, String more) {
        JsonNode result = result(tool, more);
        assertThat(result.path("isError").asBoolean()).as(result.toString()).isFalse();
        return result.path("structuredContent");
    }

    String refusal(String tool, String more) {
        JsonNode result = result(tool, more);
        assertThat(result.path("isError").asBoolean()).as(result.toString()).isTrue();
        return result.at("/content/0/text").asText();
    }

    JsonNode settled() {
        return call("get_run", "'number': 88, 'wait_seconds': 50");
    }

    List<JsonNode> tools() {
        return Json.items(request("tools/list", "{}").path("tools"));
    }

    @AfterEach
    void onlyProtocolReachedStdoutAndClosingStdinEndsTheServer() throws IOException {
        server.process().getOutputStream().close();
        assertThat(server.exits(exitCode).out().lines())
                .allMatch(line -> Json.parseOrMissing(line).has("jsonrpc"));
    }
}
