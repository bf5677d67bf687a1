package app.docket.acp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** JSON-RPC 2.0 with one message to a line. One thread reads, so messages arrive in the order they were sent. */
final class JsonRpc {
    static final int MAX_LINE_BYTES = 8 << 20;
    static final int METHOD_NOT_FOUND = -32601;

    interface Peer {
        void notified(String method, JsonNode params);

        /** The result to come, or null for a method that is not offered. */
        @Nullable
        CompletableFuture<JsonNode> requested(String method, JsonNode params);

        /** Why no more messages will come. */
        Failure gone();
    }

    /** An error that the other side answered with. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1L;

        final int code;

        Refusal(int code, String message) {
            super(message);
            this.code = code;
        }
    }

    private final OutputStream out;
    private final Peer peer;
    private final ProtocolLog log;
    private final Map<Long, CompletableFuture<JsonNode>> pending = new ConcurrentHashMap<>();
    private final AtomicLong ids = new AtomicLong();
    /** A peer that has stopped reading blocks this thread, and nobody else. */
    private final ExecutorService writer = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("docket-acp-out").factory());

    private volatile @Nullable Failure ended;

    JsonRpc(OutputStream out, Peer peer, ProtocolLog log) {
        this.log = log;
        this.out = out;
        this.peer = peer;
    }

    void start(InputStream in) {
        Thread.ofPlatform().daemon().name("docket-acp-in").start(() -> read(in));
    }

    CompletableFuture<JsonNode> request(String method, JsonNode params) {
        long id = ids.incrementAndGet();
        CompletableFuture<JsonNode> result = new CompletableFuture<>();
        pending.put(id, result);
        send(Json.object().put("id", id).put("method", method).set("params", params));
        Failure already = ended;
        if (already != null) {
            result.completeExceptionally(already);
        }
        return result;
    }

    void notify(String method, JsonNode params) {
        send(Json.object().put("method", method).set("params", params));
    }

    /** Fails what is pending, and closes the other side's input once the queue has been written. */
    void end(Failure why) {
        if (ended == null) {
            ended = why;
        }
        pending.values().forEach(result -> result.completeExceptionally(requireNonNull(ended)));
        write(OutputStream::close);
        writer.shutdown();
    }

    private void send(ObjectNode message) {
        log.sent(message);
        byte[] line = (message.put("jsonrpc", "2.0") + "\n").getBytes(UTF_8);
        write(stream -> {
            stream.write(line);
            stream.flush();
        });
    }

    private interface Write {
        void to(OutputStream stream) throws IOException;
    }

    private void write(Write write) {
        try {
            writer.execute(() -> {
                try {
                    write.to(out);
                } catch (IOException gone) {
                    // The reader meets the end of the output, and reports it.
                }
            });
        } catch (RejectedExecutionException afterTheEnd) {
            // Whoever waits has already been told.
        }
    }

    private void read(InputStream in) {
        try (in) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] buffer = new byte[16_384];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                int from = 0;
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '\n') {
                        line.write(buffer, from, i - from);
                        handle(line.toString(UTF_8));
                        line = new ByteArrayOutputStream();
                        from = i + 1;
                    }
                }
                line.write(buffer, from, count - from);
                if (line.size() > MAX_LINE_BYTES) {
                    throw new Failure(
                            Failure.Kind.TOO_LARGE,
                            "The agent sent a message past Docket's limit of 8 MB, and was stopped.");
                }
            }
            end(peer.gone());
        } catch (IOException e) {
            end(peer.gone());
        } catch (RuntimeException e) {
            end(Diagnostics.failure(e));
        }
    }

    /** Anything that is not a message is noise. Some agents put it in front of one, without a line break. */
    private void handle(String line) {
        int start = line.indexOf("{\"");
        JsonNode message =
                Json.parseOrMissing(line.stripLeading().startsWith("{") || start < 0 ? line : line.substring(start));
        log.received(message);
        JsonNode id = message.path("id");
        if (message.hasNonNull("method") && message.hasNonNull("id")) {
            answer(id, peer.requested(Json.text(message, "method"), message.path("params")));
        } else if (message.hasNonNull("method")) {
            peer.notified(Json.text(message, "method"), message.path("params"));
        } else if (message.has("result") || message.has("error")) {
            CompletableFuture<JsonNode> waiting = pending.remove(id.asLong(-1));
            JsonNode error = message.path("error");
            if (waiting != null && error.isObject()) {
                String data = error.hasNonNull("data")
                        ? " " + (error.path("data").isTextual() ? Json.text(error, "data") : error.path("data"))
                        : "";
                waiting.completeExceptionally(
                        new Refusal(error.path("code").asInt(), Json.text(error, "message") + data));
            } else if (waiting != null) {
                waiting.complete(message.path("result"));
            }
        }
    }

    private void answer(JsonNode id, @Nullable CompletableFuture<JsonNode> result) {
        ObjectNode reply = Json.object().set("id", id);
        if (result == null) {
            reply.putObject("error").put("code", METHOD_NOT_FOUND).put("message", "Method not found");
            send(reply);
        } else {
            var _ = result.thenAccept(value -> send(reply.set("result", value)));
        }
    }
}
