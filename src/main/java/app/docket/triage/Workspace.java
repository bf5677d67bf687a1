package app.docket.triage;

import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.TeamSetup;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The connected repositories and their comments. Nothing here is ever written to disk. */
public final class Workspace {
    private final Map<RepoId, ConnectedRepo> repos = new LinkedHashMap<>();
    private final Map<IssueKey, Comments> comments = new HashMap<>();
    private final Map<RepoId, TeamSetup> setups = new HashMap<>();
    private final Changes changes;

    public Workspace(Changes changes) {
        this.changes = changes;
    }

    public synchronized List<ConnectedRepo> all() {
        return List.copyOf(repos.values());
    }

    public synchronized Optional<ConnectedRepo> find(RepoId id) {
        return Optional.ofNullable(repos.get(id));
    }

    public Optional<ConnectedRepo> find(RepoRef ref) {
        return all().stream().filter(repo -> repo.ref().isSameAs(ref)).findFirst();
    }

    public ConnectedRepo repo(RepoId id) {
        return find(id).orElseThrow(() ->
                new Failure(Failure.Kind.NOT_FOUND, "That repository is no longer connected. Connect it again."));
    }

    public synchronized TeamSetup setup(RepoId id) {
        return setups.getOrDefault(id, TeamSetup.DEFAULT);
    }

    public void changeSetup(RepoId id, UnaryOperator<TeamSetup> change) {
        synchronized (this) {
            if (repos.containsKey(id)) {
                setups.put(id, change.apply(setup(id)));
            }
        }
        changes.publish(new Change.OfRepo(id));
    }

    public Issue issue(IssueKey key) {
        return repo(key.repo())
                .issue(key.number())
                .orElseThrow(() -> new Failure(
                        Failure.Kind.NOT_FOUND,
                        "#" + key.number() + " is not among the cached open issues. Check the number, or re-sync."));
    }

    public synchronized Comments comments(IssueKey key) {
        Comments known = comments.get(key);
        if (known != null) {
            return known;
        }
        boolean none = find(key.repo())
                .flatMap(repo -> repo.issue(key.number()))
                .map(issue -> issue.commentCount() == 0)
                .orElse(true);
        return none ? Comments.loaded(List.of()) : Comments.NOT_ASKED;
    }

    /** Asks GitHub where the repository is now, and takes its name and default branch. Blocks, and leaves the token open. */
    Repository locate(RepoId id, GitHubPort gitHub, @Nullable Secret token) {
        Repository now = gitHub.read(repo(id).ref(), token).repository(id).repository();
        update(id, old -> old.withRepository(now.withAccess(old.repository().access())));
        return repo(id).repository();
    }

    /** Stores a fresh read, which outdates the comments. */
    void replace(ConnectedRepo repo) {
        synchronized (this) {
            repos.put(repo.id(), repo);
            comments.keySet()
                    .removeIf(key ->
                            key.repo().equals(repo.id()) && !repo.departed().contains(key.number()));
        }
        changes.publish(new Change.OfRepo(repo.id()));
    }

    void update(RepoId id, UnaryOperator<ConnectedRepo> change) {
        synchronized (this) {
            repos.computeIfPresent(id, (_, repo) -> change.apply(repo));
        }
        changes.publish(new Change.OfRepo(id));
    }

    void remove(RepoId id) {
        synchronized (this) {
            repos.remove(id);
            setups.remove(id);
            comments.keySet().removeIf(key -> key.repo().equals(id));
        }
        changes.publish(new Change.OfRepo(id));
    }

    void put(IssueKey key, Comments loaded) {
        synchronized (this) {
            if (repos.containsKey(key.repo())) {
                comments.put(key, loaded);
            }
        }
        changes.publish(new Change.OfComments(key));
    }
}
