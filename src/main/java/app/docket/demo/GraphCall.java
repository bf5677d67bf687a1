package app.docket.demo;

import app.docket.triage.Json;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;

/** One GraphQL request to the simulated GitHub, which tells Docket's queries apart by a field that they name. */
record GraphCall(Received request, SimulatedGitHub gitHub, SimulatedGitHub.Grant grant, Instant now) {
    /** As GitHub reports an error, with status 200. */
    static Reply error(String type, String message) {
        ObjectNode json = Json.object().putNull("data");
        json.putArray("errors").addObject().put("type", type).put("message", message);
        return Reply.json(200, json);
    }

    JsonNode variables() {
        return request.json().path("variables");
    }

    /** The variables, if the query has this field. */
    Optional<JsonNode> on(String field) {
        return Pattern.compile("\\b" + field + "\\b")
                        .matcher(Json.text(request.json(), "query"))
                        .find()
                ? Optional.of(variables())
                : Optional.empty();
    }

    /** The one in the variables {@code owner} and {@code name}. */
    Optional<SimulatedRepo> repo() {
        return gitHub.repo(Json.text(variables(), "owner") + "/" + Json.text(variables(), "name"));
    }
}
