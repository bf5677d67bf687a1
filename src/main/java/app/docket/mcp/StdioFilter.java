package app.docket.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Stands between stdio and the SDK's transport, which goes deaf after one malformed line and drops the answers that are
 * outstanding when stdin closes.
 */
final class StdioFilter {
    private static final Duration LAST_ANSWERS = Duration.ofSeconds(20);

    final InputStream toServer = new Requests();
    final OutputStream fromServer = new Answers();

    private final BufferedReader stdin;
    private final PrintStream stdout;
    private final Set<JsonNode> unanswered = new HashSet<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

    StdioFilter(InputStream stdin, PrintStream stdout) {
        this.stdin = new BufferedReader(new InputStreamReader(stdin, UTF_8));
        this.stdout = stdout;
    }

    void awaitEnd() {
        ended.join();
    }

    /** The next well-formed message, or null once stdin has closed and the last answers are out. */
    private @Nullable String nextMessage() throws IOException {
        for (String line = stdin.readLine(); line != null; line = stdin.readLine()) {
            JsonNode message = Json.parseOrMissing(line.replace("\ufeff", ""));
            JsonNode id = message.path("id");
            boolean isCall = message.path("method").isTextual()
                    && (id.isMissingNode() || id.isTextual() || id.isIntegralNumber());
            if (Json.text(message, "jsonrpc").equals("2.0") && isCall) {
                expect(id);
                dropEmptyArguments(message);
                return message + "\n";
            } else if (!line.isBlank() && !message.has("result") && !message.has("error")) {
                ObjectNode refusal = Json.object().put("jsonrpc", "2.0").set("id", id.isValueNode() ? id : null);
                refusal.putObject("error")
                        .put("code", message.isMissingNode() ? -32700 : -32600)
                        .put("message", "That line is not a JSON-RPC 2.0 request.");
                answer(refusal.toString());
            }
        }
        awaitAnswers();
        return null;
    }

    /** Models fill in optional arguments with null or "", which the SDK would refuse before any tool saw the call. */
    private static void dropEmptyArguments(JsonNode message) {
        if (Json.text(message, "method").equals("tools/call")
                && message.at("/params/arguments") instanceof ObjectNode arguments) {
            arguments.removeIf(StdioFilter::isEmpty);
            for (JsonNode value : arguments) {
                if (value instanceof ArrayNode list) {
                    list.removeIf(StdioFilter::isEmpty);
                }
            }
        }
    }

    private static boolean isEmpty(JsonNode value) {
        return value.isNull() || (value.isTextual() && value.asText().isBlank());
    }

    private synchronized void expect(JsonNode id) {
        if (!id.isMissingNode()) {
            unanswered.add(id);
        }
    }

    private synchronized void answer(String line) {
        stdout.writeBytes((line + "\n").getBytes(UTF_8));
        stdout.flush();
        unanswered.remove(Json.parseOrMissing(line).path("id"));
        notifyAll();
    }

    private synchronized void awaitAnswers() {
        long deadline = System.nanoTime() + LAST_ANSWERS.toNanos();
        try {
            while (!unanswered.isEmpty() && System.nanoTime() < deadline) {
                wait(100);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class Requests extends InputStream {
        private ByteArrayInputStream current = new ByteArrayInputStream(new byte[0]);

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (current.available() == 0) {
                String next = nextMessage();
                if (next == null) {
                    close();
                    return -1;
                }
                current = new ByteArrayInputStream(next.getBytes(UTF_8));
            }
            return current.read(into, offset, length);
        }

        /** The transport closes its input when it gives up. */
        @Override
        public void close() {
            ended.complete(true);
        }
    }

    private final class Answers extends OutputStream {
        private final ByteArrayOutputStream line = new ByteArrayOutputStream();

        @Override
        public void write(int next) {
            if (next == '\n') {
                answer(line.toString(UTF_8));
                line.reset();
            } else {
                line.write(next);
            }
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                write(bytes[i]);
            }
        }
    }
}
