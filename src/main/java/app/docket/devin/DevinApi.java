package app.docket.devin;

import app.docket.model.ChatMessage;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** What differs between the versions of Devin's API. Session ids are without their prefix. */
interface DevinApi {
    Session create(Agent.Start start);

    Agent.Earlier get(String id);

    /** As many of these sessions as one call can bring. */
    List<Session> list(List<String> ids);

    /** The sessions that have this tag, newest first. */
    List<Agent.Earlier> tagged(String tag);

    void send(String id, String text);

    List<ChatMessage> messages(String id);

    void terminate(String id);

    /** The fields that both versions take. No stored secret is handed to a session that reads strangers' text. */
    static ObjectNode creation(Agent.Start start) {
        ObjectNode body = Json.object().put("prompt", start.prompt()).put("title", start.title());
        body.set("tags", Json.array(start.tags()));
        body.set("structured_output_schema", Json.parseOrMissing(Resources.text("prompts/plan.schema.json")));
        body.putArray("secret_ids");
        if (start.maxAcu() != null) {
            body.put("max_acu_limit", start.maxAcu());
        }
        return body;
    }

    static List<String> tags(JsonNode session) {
        return Json.items(session.path("tags")).stream().map(JsonNode::asText).toList();
    }
}
