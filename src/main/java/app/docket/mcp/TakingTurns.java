package app.docket.mcp;

import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerTransport;
import reactor.core.publisher.Mono;

/**
 * Queues one answer at a time. The SDK's transport waits only briefly for another thread to leave its queue. On a busy
 * machine it then gives up, and stops reading without closing its input, so the server neither answers nor ends.
 */
final class TakingTurns implements McpServerTransport {
    private final McpServerTransport transport;

    TakingTurns(McpServerTransport transport) {
        this.transport = transport;
    }

    @Override
    public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
        return Mono.fromRunnable(() -> queue(message));
    }

    private synchronized void queue(McpSchema.JSONRPCMessage message) {
        transport.sendMessage(message).block();
    }

    @Override
    public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
        return transport.unmarshalFrom(data, type);
    }

    @Override
    public Mono<Void> closeGracefully() {
        return transport.closeGracefully();
    }

    @Override
    public void close() {
        transport.close();
    }
}
