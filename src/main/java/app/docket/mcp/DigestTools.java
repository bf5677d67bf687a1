package app.docket.mcp;

import app.docket.asking.Question;
import app.docket.digest.Digest;
import app.docket.digest.DigestJson;
import app.docket.digest.DigestText;
import app.docket.digest.Digests;
import app.docket.digest.Since;
import app.docket.model.ConnectedRepo;
import app.docket.model.RepoId;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The tools for what has happened since the last meeting. */
final class DigestTools {
    private static final int USUAL_WAIT = 45;

    private final Triage triage;
    private final CallSubjects subjects;

    /** A request stays until its end has been reported, so that asking for news never pays for a second one. */
    private final Map<RepoId, Question> unreported = new ConcurrentHashMap<>();

    DigestTools(Triage triage, CallSubjects subjects) {
        this.triage = triage;
        this.subjects = subjects;
    }

    ObjectNode read(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        Instant since = Since.parse(
                args.path("since").asText(Since.DEFAULT), triage.scheduler().instant(), ZoneId.systemDefault());
        Digest digest = digests().read(repo.id(), since, subjects.token(repo.ref()));
        unreported.remove(repo.id());
        return DigestJson.of(triage, digest).put("markdown", DigestText.markdown(digest));
    }

    ObjectNode summarize(JsonNode args) {
        ConnectedRepo repo = subjects.repo(args);
        Question question = unreported.computeIfAbsent(repo.id(), id -> {
            Agent agent = triage.agent(args.has("agent") ? Json.text(args, "agent") : null);
            Integer cap = triage.spendCap(
                    agent, args.has("max_acu") ? args.path("max_acu").asInt() : null);
            subjects.prepare(repo.repository(), agent);
            return digests().summarize(id, agent, cap);
        });
        if (!triage.changes()
                .await(
                        question::isOver,
                        Duration.ofSeconds(args.path("wait_seconds").asInt(USUAL_WAIT)))) {
            return Json.object()
                    .put("finished", false)
                    .put("next", question.doing() + " Call again to wait. That costs nothing more.");
        }
        unreported.remove(repo.id());
        return Json.object()
                .put("finished", true)
                .put("cost", question.cost())
                .set("summary", Json.array(digests().awaitSummary(repo.id()).summary()));
    }

    private Digests digests() {
        return triage.get(Digests.class);
    }
}
