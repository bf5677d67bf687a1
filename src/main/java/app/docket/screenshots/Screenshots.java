package app.docket.screenshots;

import app.docket.model.Comment;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.triage.Change;
import app.docket.triage.Changes;
import app.docket.triage.ImageSource;
import app.docket.triage.Workspace;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads a private repository's screenshots while an action has the token, and keeps them in memory within a bound. */
public final class Screenshots implements ImageSource {
    /** As many as the window shows. */
    public static final int MOST_OF_AN_ISSUE = 8;

    static final int MAX_BYTES = 32 << 20;

    /** A sync leaves the other half free, so that what is loaded on request pushes nothing out for a while. */
    private static final int BYTES_OF_A_SYNC = MAX_BYTES / 2;

    private static final int MOST_OF_A_SYNC = 100;
    private static final int MOST_FAILURES_IN_A_ROW = 5;

    private final ImageSource anonymous;
    private final AttachmentHost.Source hosts;
    private final Workspace workspace;
    private final Changes changes;
    private final Set<RepoId> loading = ConcurrentHashMap.newKeySet();
    private final Map<String, Refusal> refusals = new ConcurrentHashMap<>();
    private final LinkedHashMap<String, Kept> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Kept(RepoId repo, byte[] bytes) {}

    private record Refusal(RepoId repo, Failure failure) {}

    public Screenshots(ImageSource anonymous, AttachmentHost.Source hosts, Workspace workspace, Changes changes) {
        this.anonymous = anonymous;
        this.hosts = hosts;
        this.workspace = workspace;
        this.changes = changes;
        changes.listen(change -> {
            if (change instanceof Change.OfRepo changed
                    && workspace.find(changed.repo()).isEmpty()) {
                forget(changed.repo());
            }
        });
    }

    @Override
    public boolean isTrusted(String url, RepoRef repo) {
        return anonymous.isTrusted(url, repo);
    }

    @Override
    public boolean needsToken(String url, RepoRef repo) {
        return Uploads.isUpload(url, repo)
                && !has(url)
                && workspace
                        .find(repo)
                        .filter(found -> found.repository().isPrivate())
                        .isPresent();
    }

    @Override
    public byte[] fetch(String url, RepoRef repo) {
        Kept kept;
        synchronized (this) {
            kept = leastRecentFirst.get(url);
        }
        return kept != null ? kept.bytes() : anonymous.fetch(url, repo);
    }

    /** The uploads in an issue and its comments that need a token, bots' last. A public repository has none. */
    public List<String> of(IssueKey key) {
        return workspace.find(key.repo()).filter(repo -> repo.repository().isPrivate()).stream()
                .flatMap(repo -> Stream.concat(
                                repo.issues().stream()
                                        .filter(issue -> issue.number() == key.number())
                                        .map(Issue::body),
                                workspace.comments(key).items().stream()
                                        .sorted(Comparator.comparing(
                                                comment -> comment.role().bot()))
                                        .map(Comment::body))
                        .flatMap(text -> Uploads.in(text, repo.ref()).stream()))
                .distinct()
                .limit(MOST_OF_AN_ISSUE)
                .toList();
    }

    public synchronized boolean has(String url) {
        return leastRecentFirst.containsKey(url);
    }

    /** Why the latest try with a token failed. */
    public Optional<Failure> failure(String url) {
        return Optional.ofNullable(refusals.get(url)).map(Refusal::failure);
    }

    public boolean isLoading(RepoId repo) {
        return loading.contains(repo);
    }

    /** The last step of a sync: the first issues' screenshots, as far as they fit. What fails can be loaded later. Blocks. */
    public void loadFirst(RepoId id, Secret token) {
        ConnectedRepo repo = workspace
                .find(id)
                .filter(found -> found.repository().isPrivate())
                .orElse(null);
        if (repo == null || !loading.add(id)) {
            return;
        }
        try {
            AttachmentHost host = hosts.open(repo.ref(), token);
            long bytes = 0;
            int tried = 0;
            int failures = 0;
            for (Issue issue : repo.issues()) {
                for (String url : of(repo.key(issue))) {
                    if (bytes >= BYTES_OF_A_SYNC || tried++ == MOST_OF_A_SYNC || failures == MOST_FAILURES_IN_A_ROW) {
                        return;
                    }
                    try {
                        bytes += load(host, repo.key(issue), url);
                        failures = 0;
                    } catch (Failure failure) {
                        failures = failure.isPassing() ? MOST_FAILURES_IN_A_ROW : failures + 1;
                    }
                }
            }
        } finally {
            loading.remove(id);
            changes.publish(new Change.OfRepo(id));
        }
    }

    /** One issue's, pushing out those that were seen longest ago. Closes the token, and blocks. */
    public void load(IssueKey key, @Nullable Secret token) {
        try (token) {
            if (token == null) {
                throw new Failure(Failure.Kind.BAD_TOKEN, "A private repository's screenshots need a GitHub token.");
            }
            AttachmentHost host = hosts.open(workspace.repo(key.repo()).ref(), token);
            Failure first = null;
            for (String url : of(key)) {
                try {
                    load(host, key, url);
                } catch (Failure failure) {
                    if (failure.isPassing() || failure.kind() == Failure.Kind.BAD_TOKEN) {
                        throw failure;
                    }
                    first = first == null ? failure : first;
                }
            }
            if (first != null) {
                throw new Failure(first.kind(), "Not every screenshot loaded. " + first.getMessage());
            }
        }
    }

    /** Returns its size. */
    private int load(AttachmentHost host, IssueKey key, String url) {
        synchronized (this) {
            Kept kept = leastRecentFirst.get(url);
            if (kept != null) {
                return kept.bytes().length;
            }
        }
        byte[] bytes;
        try {
            bytes = host.fetch(key.number(), url);
            refusals.remove(url);
        } catch (Failure failure) {
            refusals.put(url, new Refusal(key.repo(), failure));
            changes.publish(new Change.OfComments(key));
            throw failure;
        }
        synchronized (this) {
            leastRecentFirst.put(url, new Kept(key.repo(), bytes));
            while (leastRecentFirst.values().stream()
                            .mapToLong(kept -> kept.bytes().length)
                            .sum()
                    > MAX_BYTES) {
                leastRecentFirst.pollFirstEntry();
            }
        }
        if (workspace.find(key.repo()).isEmpty()) {
            forget(key.repo());
        }
        changes.publish(new Change.OfComments(key));
        return bytes.length;
    }

    private synchronized void forget(RepoId repo) {
        refusals.values().removeIf(refusal -> refusal.repo().equals(repo));
        leastRecentFirst.values().removeIf(kept -> kept.repo().equals(repo));
    }
}
