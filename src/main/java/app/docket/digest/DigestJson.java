package app.docket.digest;

import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.Texts;
import app.docket.triage.Json;
import app.docket.triage.Listings;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Function;

/** A digest as JSON, the same for the command line and MCP. */
public final class DigestJson {
    private DigestJson() {}

    public static ObjectNode of(Triage triage, Digest digest) {
        ConnectedRepo repo = triage.workspace().repo(digest.repository().id());
        Function<Issue, ObjectNode> issue = each -> Listings.issue(triage, repo, each);
        ObjectNode json = Json.object().put("since", digest.since().toString());
        json.putArray("opened").addAll(digest.opened().stream().map(issue).toList());
        json.putArray("closed").addAll(digest.closed().stream().map(issue).toList());
        json.putArray("answered")
                .addAll(digest.answered().stream()
                        .map(answer -> issue.apply(answer.issue()))
                        .toList());
        ArrayNode pulls = json.putArray("pulls");
        digest.pulls()
                .forEach(pull -> pulls.addObject()
                        .put("number", pull.number())
                        .put("title", pull.title())
                        .put("author", pull.author())
                        .put("state", Texts.lower(pull.state().name()))
                        .put("opened", digest.wasOpened(pull))
                        .put("merged", digest.wasMerged(pull))
                        .put("waiting", pull.isWaiting())
                        .put("docket", pull.byDocket())
                        .put("created_at", pull.createdAt().toString())
                        .put("url", digest.url(pull)));
        ArrayNode commits = json.putArray("commits");
        digest.commits()
                .forEach(commit -> commits.addObject()
                        .put("sha", commit.sha())
                        .put("title", commit.title())
                        .put("author", commit.author())
                        .put("branch", commit.branch())
                        .put("committed_at", commit.at().toString())
                        .put("url", digest.url(commit)));
        json.set("summary", digest.summary().isEmpty() ? null : Json.array(digest.summary()));
        return json.set("notes", Json.array(digest.gaps()));
    }
}
