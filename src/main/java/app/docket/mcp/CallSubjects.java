package app.docket.mcp;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.Json;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the repository and the issue that a call is about, and the token for them. */
final class CallSubjects {
    private final Triage triage;

    CallSubjects(Triage triage) {
        this.triage = triage;
    }

    @Nullable
    Secret token(RepoRef repo) {
        return triage.tokens().firstToken(repo);
    }

    ConnectedRepo repo(JsonNode args) {
        String typed = Json.text(args, "repo");
        RepoRef ref = triage.parseRepo(typed);
        // A bare owner/name also finds a repository on another host, if only one has that name.
        List<ConnectedRepo> named = triage.workspace().all().stream()
                .filter(repo -> repo.ref().fullName().equalsIgnoreCase(typed.strip()))
                .toList();
        return triage.workspace()
                .find(ref)
                .or(() -> named.size() == 1 ? Optional.of(named.getFirst()) : Optional.empty())
                .orElseThrow(() -> Failure.badInput(
                        ref.fullName() + " is not connected. Call connect_repo first, or list_repos to see what is."));
    }

    IssueKey key(JsonNode args) {
        return repo(args).repository().key(args.path("number").asInt());
    }

    /** Reads the issue and its comments, unless they are cached. */
    Issue load(IssueKey key) {
        triage.repositories()
                .include(
                        key.repo(),
                        List.of(key.number()),
                        token(triage.workspace().repo(key.repo()).ref()));
        return triage.workspace().issue(key);
    }
}
