package app.docket.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpServerTransport;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class TakingTurnsTest {
    private final List<Boolean> heldWhileQueueing = new ArrayList<>();
    private final TakingTurns turns = new TakingTurns(new Transport());

    @Test
    void anAnswerIsQueuedOnceAndUnderTheLock() {
        turns.sendMessage(new McpSchema.JSONRPCNotification("2.0", "ping", null))
                .block();
        assertThat(heldWhileQueueing).containsExactly(true);
    }

    /** Like the SDK's, it queues on subscription and not on the call. */
    private final class Transport implements McpServerTransport {
        @Override
        public Mono<Void> sendMessage(McpSchema.JSONRPCMessage message) {
            return Mono.fromRunnable(() -> heldWhileQueueing.add(Thread.holdsLock(turns)));
        }

        @Override
        public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Mono<Void> closeGracefully() {
            return Mono.empty();
        }
    }
}
