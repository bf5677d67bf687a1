package app.docket.github;

import static java.nio.charset.StandardCharsets.UTF_8;

import app.docket.model.Failure;
import app.docket.playbook.Catalog;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.SetupSource;
import app.docket.triage.Json;
import app.docket.triage.Lazy;
import app.docket.triage.Resources;
import app.docket.userfiles.UserFile;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;

/** With a token, one GraphQL query reads the playbook and the first hundred of each name. REST reads what that could not. */
final class SetupReader implements SetupSource {
    private final GitHubApi api;
    private final Lazy<JsonNode> first = new Lazy<>(this::askForEverything);
    private volatile String query = Resources.text("github/setup.graphql");
    private volatile boolean hostHasTypes = true;

    SetupReader(GitHubApi api) {
        this.api = api;
    }

    @Override
    public PlaybookFile playbook() {
        try {
            JsonNode answer = first.get();
            JsonNode repository = answer.at("/data/repository");
            if (!repository.has("yml") || failed(answer, "yml")) {
                return throughRest();
            }
            for (String ending : List.of("yml", "yaml")) {
                JsonNode blob = repository.path(ending);
                if (blob.has("byteSize")) {
                    return fromBlob(".github/docket." + ending, blob);
                }
            }
            return PlaybookFile.NONE;
        } catch (Failure failure) {
            String why = failure.kind() == Failure.Kind.FORBIDDEN
                    ? "The token may not read the repository's files. Give it read access to Contents, and re-sync."
                    : failure.getMessage();
            return PlaybookFile.broken(
                    PlaybookFile.PATH, "Docket could not look for " + PlaybookFile.PATH + ". " + why);
        }
    }

    @Override
    public Catalog catalog() {
        JsonNode answer = first.get();
        CatalogReader names = new CatalogReader(api, variables -> ask(variables.put("files", false)));
        JsonNode repository = answer.at("/data/repository");
        return names.read(repository, !hostHasTypes || (repository.has("types") && !failed(answer, "types")));
    }

    private JsonNode askForEverything() {
        if (!api.hasToken) {
            return MissingNode.getInstance();
        }
        ObjectNode all = Json.object()
                .put("files", true)
                .put("labels", true)
                .put("milestones", true)
                .put("people", true);
        JsonNode answer = ask(all);
        if (!answer.hasNonNull("data") && answer.path("errors").toString().contains("issueTypes")) {
            hostHasTypes = false;
            query = query.replaceFirst(".*issueTypes.*\n", "");
            return ask(all);
        }
        return answer;
    }

    /** The missing node when there is no answer. */
    private JsonNode ask(ObjectNode variables) {
        try {
            return api.graphAnswer(
                    query, variables.put("owner", api.repo.owner()).put("name", api.repo.name()));
        } catch (Failure unanswered) {
            return MissingNode.getInstance();
        }
    }

    /** A field that was refused is null, as is one that does not exist. */
    private static boolean failed(JsonNode answer, String field) {
        return answer.path("errors")
                .valueStream()
                .anyMatch(error -> error.at("/path/1").asText(field).equals(field));
    }

    /** GraphQL decodes a file itself, and only its size shows whether that was from UTF-8. */
    private PlaybookFile fromBlob(String path, JsonNode blob) {
        byte[] bytes = Json.text(blob, "text").getBytes(UTF_8);
        long size = blob.path("byteSize").asLong();
        return bytes.length == size && !blob.path("isTruncated").asBoolean()
                ? PlaybookFile.of(path, bytes)
                : download(path, size);
    }

    /** Listing the folder takes one request to learn that there is no playbook, and trying both names would take two. */
    private PlaybookFile throughRest() {
        JsonNode folder;
        try {
            folder = api.get("/contents/.github");
        } catch (Failure failure) {
            if (failure.kind() == Failure.Kind.NOT_FOUND) {
                return PlaybookFile.NONE;
            }
            throw failure;
        }
        return Json.items(folder).stream()
                .filter(file -> Json.text(file, "name").matches("docket\\.ya?ml")
                        && !Json.text(file, "type").equals("dir"))
                .max(Comparator.comparing(file -> Json.text(file, "name")))
                .map(file -> download(
                        ".github/" + Json.text(file, "name"), file.path("size").asLong()))
                .orElse(PlaybookFile.NONE);
    }

    private PlaybookFile download(String path, long size) {
        if (size > UserFile.MAX_BYTES) {
            return PlaybookFile.broken(path, UserFile.tooLarge(path).getMessage());
        }
        JsonNode file = api.get("/contents/" + path);
        try {
            if (Json.text(file, "encoding").equals("base64")) {
                return PlaybookFile.of(path, Base64.getMimeDecoder().decode(Json.text(file, "content")));
            }
        } catch (IllegalArgumentException garbled) {
            // Reported below.
        }
        return PlaybookFile.broken(
                path, "GitHub did not send " + path + ". It sends files of up to 1 MB, and no links.");
    }
}
