package app.docket.devin;

import app.docket.model.ChatMessage;
import app.docket.model.RepoRef;
import app.docket.model.Session;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.Resources;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What differs between the versions of Devin's API. Session ids are without their prefix. */
interface DevinApi {
    Session create(Agent.Start start);

    Agent.Earlier get(String id);

    /** As many of these sessions as one call can bring. */
    List<Agent.Earlier> list(List<String> ids);

    /** The sessions that have this tag, newest first. */
    List<Agent.Earlier> tagged(String tag);

    /** Anybody's sessions, newest first. Older ones than asked for may be among them. */
    List<Titled> all(@Nullable Instant since);

    record Titled(String title, Agent.Earlier earlier) {}

    void addTag(String id, String tag);

    void setTags(String id, List<String> tags);

    boolean canSleep();

    void sleep(String id);

    /** Whether Devin says that it has no access to the repository. */
    boolean isOutOfReach(RepoRef repository);

    void send(String id, String text);

    List<ChatMessage> messages(String id);

    void terminate(String id);

    /** The fields that both versions take. A session that reads strangers' text asks for no stored secret. */
    static ObjectNode creation(Agent.Start start) {
        ObjectNode body = Json.object().put("prompt", start.prompt()).put("title", start.title());
        if (!start.tags().isEmpty()) {
            body.set("tags", Json.array(start.tags()));
        }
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
