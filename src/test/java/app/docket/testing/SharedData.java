package app.docket.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import app.docket.demo.SimulatedGitHub;
import app.docket.demo.SimulatedRepo;
import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Recorded issue lists and Markdown examples, read in place. Tests that need them are skipped when they are absent. */
public final class SharedData {
    public static final List<String> ISSUE_LISTS =
            List.of("hf-datasets-2024", "rails-2024", "vscode-2026", "fastapi-2026");

    private static final Path FOLDER = Path.of("..", "shared", "data");

    private SharedData() {}

    public static List<JsonNode> read(String file) {
        assumeTrue(Files.isDirectory(FOLDER), "the optional test data in ../shared/data is absent");
        try {
            return Json.items(Json.parse(Files.readString(FOLDER.resolve(file + ".json"))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static SimulatedRepo serve(SimulatedGitHub gitHub, String list) {
        SimulatedRepo repo = gitHub.addRepo("recorded/" + list);
        read("issues/" + list)
                .forEach(entry -> repo.entries.put(entry.path("number").asInt(), (ObjectNode) entry));
        return repo;
    }
}
