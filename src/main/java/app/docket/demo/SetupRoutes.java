package app.docket.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/** The simulated GitHub's files, labels, milestones, issue types and assignable people. */
final class SetupRoutes {
    private static final int LARGEST_CONTENT = 1 << 20;
    private static final String REFUSAL = "Resource not accessible by personal access token";

    private SetupRoutes() {}

    static Optional<Reply> answer(GitHubCall call) {
        SimulatedSetup setup = call.repo().setup;
        String state = call.request().param("state");
        return call.on("GET /labels")
                .map(_ -> call.page(setup.labels()))
                .or(() -> call.on("GET /milestones")
                        .map(_ -> call.page(setup.milestones(state.isEmpty() ? "open" : state))))
                .or(() -> call.on("GET /assignees").map(_ -> call.page(setup.assignable())))
                .or(() -> call.on("GET /issue-types")
                        .filter(_ -> setup.hasTypes)
                        .map(_ -> Reply.json(200, Json.array().addAll(setup.types))))
                .or(() -> call.on("GET /contents/(.+)")
                        .map(path -> setup.filesReadable
                                ? contents(call.repo(), path.group(1))
                                : GitHubCall.error(403, REFUSAL)));
    }

    private static Reply contents(SimulatedRepo repo, String path) {
        byte[] bytes = repo.setup.files.get(path);
        if (bytes != null) {
            boolean sent = bytes.length <= LARGEST_CONTENT;
            return Reply.json(
                    200,
                    file(repo, path, bytes)
                            .put("encoding", sent ? "base64" : "none")
                            .put(
                                    "content",
                                    sent
                                            ? Base64.getMimeEncoder(60, new byte[] {'\n'})
                                                    .encodeToString(bytes)
                                            : ""));
        }
        ArrayNode folder = Json.array();
        repo.setup.files.forEach((name, content) -> {
            if (name.startsWith(path + "/") && name.indexOf('/', path.length() + 1) < 0) {
                folder.add(file(repo, name, content));
            }
        });
        return folder.isEmpty() ? GitHubCall.notFound() : Reply.json(200, folder);
    }

    private static ObjectNode file(SimulatedRepo repo, String path, byte[] bytes) {
        String url = repo.shapes.api() + "/contents/" + path;
        ObjectNode json = Json.object()
                .put("type", "file")
                .put("name", path.substring(path.lastIndexOf('/') + 1))
                .put("path", path)
                .put("size", bytes.length)
                .put("sha", "0".repeat(40))
                .put("url", url)
                .putNull("git_url")
                .putNull("html_url")
                .putNull("download_url");
        json.putObject("_links").put("self", url).putNull("git").putNull("html");
        return json;
    }

    static Optional<Reply> answer(GraphCall call) {
        return call.on("query Setup")
                .map(_ -> call.repo()
                        .map(repo -> setup(call, repo.setup))
                        .orElseGet(() -> GraphCall.error("NOT_FOUND", "Could not resolve to a Repository.")));
    }

    private static Reply setup(GraphCall call, SimulatedSetup setup) {
        ObjectNode answer = Json.object();
        boolean asksForTypes = call.on("issueTypes").isPresent();
        if (asksForTypes && !setup.hasTypes) {
            answer.withArrayProperty("errors")
                    .addObject()
                    .put("message", "Field 'issueTypes' doesn't exist on type 'Repository'");
            return Reply.json(200, answer);
        }
        ObjectNode repository = answer.withObject("/data/repository");
        if (call.variables().path("files").asBoolean()) {
            List.of("yml", "yaml").forEach(ending -> blob(answer, setup, ending));
            repository.set(
                    "head",
                    setup.head.isEmpty()
                            ? null
                            : Json.object().set("target", Json.object().put("oid", setup.head)));
            if (asksForTypes) {
                ArrayNode types = repository.putObject("types").putArray("nodes");
                setup.types.forEach(
                        type -> types.add(only(type, "name", "description").set("isEnabled", type.path("is_enabled"))));
            }
        }
        page(call, repository, "labels", setup.labels(), "name", "description", "color");
        page(call, repository, "milestones", setup.milestones("open"), "title", "description", "number");
        page(call, repository, "people", setup.assignable(), "login", "name");
        return Reply.json(200, answer);
    }

    private static void blob(ObjectNode answer, SimulatedSetup setup, String ending) {
        ObjectNode repository = answer.withObject("/data/repository").putNull(ending);
        byte[] bytes = setup.files.get(".github/docket." + ending);
        if (!setup.filesReadable) {
            answer.withArrayProperty("errors")
                    .addObject()
                    .put("type", "FORBIDDEN")
                    .put("message", REFUSAL)
                    .set("path", Json.array(List.of("repository", ending)));
        } else if (bytes != null) {
            String text = new String(bytes, 0, Math.min(bytes.length, LARGEST_CONTENT / 2), UTF_8);
            repository
                    .putObject(ending)
                    .put("text", text.indexOf(0) < 0 ? text : null)
                    .put("isTruncated", bytes.length > LARGEST_CONTENT / 2)
                    .put("byteSize", bytes.length);
        }
    }

    private static void page(
            GraphCall call, ObjectNode repository, String list, List<? extends JsonNode> all, String... fields) {
        if (call.variables().path(list).asBoolean()) {
            int from = call.variables().path(list + "After").asInt();
            ObjectNode page = repository.putObject(list);
            page.putArray("nodes")
                    .addAll(all.stream()
                            .skip(from)
                            .limit(100)
                            .map(item -> only(item, fields))
                            .toList());
            page.putObject("pageInfo")
                    .put("hasNextPage", from + 100 < all.size())
                    .put("endCursor", String.valueOf(from + 100));
        }
    }

    private static ObjectNode only(JsonNode item, String... fields) {
        ObjectNode node = Json.object();
        List.of(fields).forEach(field -> node.set(field, item.get(field)));
        return node;
    }
}
