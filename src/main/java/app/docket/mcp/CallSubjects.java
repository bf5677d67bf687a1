package app.docket.mcp;

import app.docket.agents.Ability;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.Catalog;
import app.docket.triage.Agent;
import app.docket.triage.Json;
import app.docket.triage.TokenSource;
import app.docket.triage.Triage;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the repository and the issue that a call is about, and the token for them. */
final class CallSubjects {
    private static final Duration CATALOG = Duration.ofSeconds(10);

    private final Triage triage;
    private final Map<RepoId, Instant> awaited = new ConcurrentHashMap<>();

    CallSubjects(Triage triage) {
        this.triage = triage;
    }

    @Nullable
    Secret token(RepoRef repo) {
        return triage.tokens().firstToken(repo);
    }

    Secret requireToken(RepoRef repo) {
        Secret token = token(repo);
        if (token == null) {
            throw new Failure(
                    Failure.Kind.BAD_TOKEN,
                    "This needs a GitHub token in the server's environment. " + TokenSource.advice(repo));
        }
        return token;
    }

    /** The repository's names arrive just after its issues. If they never do, nothing is ruled out. */
    ConnectedRepo withCatalog(JsonNode args) {
        ConnectedRepo repo = repo(args);
        if (!repo.syncedAt().equals(awaited.get(repo.id()))) {
            triage.changes()
                    .await(
                            () -> !triage.workspace()
                                    .setup(repo.id())
                                    .catalog()
                                    .labels()
                                    .equals(Catalog.Listing.UNKNOWN),
                            CATALOG);
            awaited.put(repo.id(), repo.syncedAt());
        }
        return repo;
    }

    /** A download that needs the token runs in the background, where the agent waits for it. */
    void prepare(Repository repository, Agent agent) {
        agent.checkReady();
        if (agent.can(Ability.WORKS_IN_CHECKOUT) && triage.local().needsToken(repository)) {
            triage.local().downloadInBackground(repository, token(repository.ref()));
        }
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
