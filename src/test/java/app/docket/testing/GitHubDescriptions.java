package app.docket.testing;

import static java.nio.file.Files.createTempFile;

import app.docket.model.Texts;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Checks Docket's requests and the simulated GitHub's answers against GitHub's own OpenAPI and GraphQL descriptions. */
public final class GitHubDescriptions {
    private GitHubDescriptions() {}

    /** Fails on any mismatch, and returns the operations that were used. */
    public static List<String> operationsOf(Consumer<World> use) throws IOException {
        return validate(exchangesOf(use));
    }

    public static ArrayNode exchangesOf(Consumer<World> use) {
        ArrayNode exchanges = Json.array();
        try (World world = new World()) {
            world.gitHub.server.onReply((request, reply) -> {
                synchronized (exchanges) {
                    exchanges
                            .addObject()
                            .put("method", Texts.lower(request.method()))
                            .put("path", request.path())
                            .put("query", request.query())
                            .put("request", request.body())
                            .put("status", reply.status())
                            .put("answer", reply.body());
                }
            });
            use.accept(world);
        }
        return exchanges;
    }

    public static List<String> validate(ArrayNode exchanges) throws IOException {
        Path node = Path.of("target/node");
        Path file = Files.writeString(createTempFile(node, "exchanges", ".json"), exchanges.toString());
        return Outside.run(node, "node", "check-openapi.mjs", file.getFileName().toString())
                .lines()
                .toList();
    }
}
