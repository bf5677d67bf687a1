package app.docket.triage;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.model.RepoId;
import app.docket.model.Secret;
import app.docket.threads.Batches;
import app.docket.threads.ThreadSource;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Loads comments: all of them at the tail of a connect that had a token, else one issue's when it is needed. They come
 * in batches, and one issue at a time where that fails.
 */
public final class CommentLoader {
    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final Map<RepoId, Deque<Integer>> queues = new ConcurrentHashMap<>();
    /** The queues whose batches are still out. */
    private final Map<RepoId, Deque<Integer>> batching = new ConcurrentHashMap<>();

    public CommentLoader(GitHubPort gitHub, Workspace workspace) {
        this.gitHub = gitHub;
        this.workspace = workspace;
    }

    /** Marks every commented issue as loading, and returns the work. A later call for the repository ends it. */
    Runnable queueAll(ConnectedRepo repo, GitHubPort.Reader reader) {
        Deque<Integer> queue = new ConcurrentLinkedDeque<>();
        forget(repo.id());
        queues.put(repo.id(), queue);
        batching.put(repo.id(), queue);
        for (Issue issue : repo.issues()) {
            // An issue that has left the list keeps the comments it has, but a run on it may still be waiting for them.
            boolean wanted = !repo.departed().contains(issue.number())
                    || workspace.comments(repo.key(issue)).state() == Comments.State.NOT_ASKED;
            if (issue.commentCount() > 0 && wanted) {
                workspace.put(repo.key(issue), Comments.LOADING);
                queue.add(issue.number());
            }
        }
        return () -> {
            try {
                readBatches(repo, repo.issues(), reader, () -> queue.equals(queues.get(repo.id())), queue::remove);
            } finally {
                batching.remove(repo.id(), queue);
                // Failed batches stored nothing, so nobody has heard that the wait is over.
                workspace.update(repo.id(), UnaryOperator.identity());
                drain(repo.id(), queue, reader);
            }
        };
    }

    /** Whether the pull requests that address the repository's issues are still on their way. */
    public boolean awaitsPulls(RepoId repo) {
        return batching.containsKey(repo);
    }

    /** Reads these issues' comments and linked pull requests now, and throws the first failure. */
    void require(ConnectedRepo repo, List<Issue> issues, GitHubPort.Reader reader) {
        List<Issue> unread = issues.stream()
                .filter(issue -> issue.details().openPulls() == null || !isLoaded(repo.key(issue)))
                .toList();
        readBatches(repo, unread, reader, () -> true, _ -> {});
        for (Issue issue : issues) {
            Failure failure = isLoaded(repo.key(issue)) ? null : read(repo.key(issue), reader);
            if (failure != null) {
                throw failure;
            }
        }
    }

    private boolean isLoaded(IssueKey key) {
        return workspace.comments(key).state() == Comments.State.LOADED;
    }

    /** Reads what GraphQL will give, all batches at once, and names each issue whose comments are then whole. */
    private void readBatches(
            ConnectedRepo repo,
            List<Issue> issues,
            GitHubPort.Reader reader,
            BooleanSupplier stillWanted,
            Consumer<Integer> done) {
        reader.threads()
                .ifPresent(source -> Batches.of(issues).stream()
                        .map(part -> new Fork<>(() -> Batches.read(source, part, batch -> {
                            if (stillWanted.getAsBoolean()) {
                                store(repo.id(), batch, done);
                            }
                        })))
                        .toList()
                        .forEach(Fork::join));
    }

    /** The pull requests go first, so that whoever waited for the comments finds both. */
    private void store(RepoId id, ThreadSource.Batch batch, Consumer<Integer> done) {
        workspace.update(
                id,
                repo -> repo.withViewer(batch.viewer()).withEachIssue(issue -> {
                    ThreadSource.Discussion discussion = batch.discussions().get(issue.number());
                    List<PullRef> open = discussion == null ? null : discussion.openPulls();
                    return open == null ? issue : issue.withOpenPulls(open);
                }));
        batch.discussions().forEach((number, discussion) -> {
            IssueKey key = new IssueKey(id, number);
            if (discussion.whole()) {
                done.accept(number);
                if (!discussion.comments().isEmpty() || !isLoaded(key)) {
                    workspace.put(key, Comments.loaded(discussion.comments()));
                }
            }
        });
    }

    private void drain(RepoId repo, Deque<Integer> queue, GitHubPort.Reader reader) {
        readAll(repo, queue, reader);
        queues.remove(repo, queue);
        // An issue can be put back at the front between the last look at the queue and its removal.
        readAll(repo, queue, reader);
    }

    private void readAll(RepoId repo, Deque<Integer> queue, GitHubPort.Reader reader) {
        for (Integer number = queue.poll(); number != null; number = queue.poll()) {
            Failure failure = read(new IssueKey(repo, number), reader);
            // The rest would meet the same limit or outage, and repeated refusals can lock the user out.
            while (failure != null && failure.kind() != Failure.Kind.NOT_FOUND && (number = queue.poll()) != null) {
                workspace.put(new IssueKey(repo, number), Comments.failed(failure.getMessage()));
            }
        }
    }

    /** Ends the loading. What it had not reached is no longer marked as loading, or runs would wait for it for ever. */
    void forget(RepoId repo) {
        batching.remove(repo);
        Deque<Integer> queue = queues.remove(repo);
        for (Integer number; queue != null && (number = queue.poll()) != null; ) {
            IssueKey key = new IssueKey(repo, number);
            if (workspace.comments(key).state() == Comments.State.LOADING) {
                workspace.put(key, Comments.NOT_ASKED);
            }
        }
    }

    /** Moves the issue to the front of the queue, or reads its comments now without a token. Blocks. */
    public void need(IssueKey key) {
        Deque<Integer> queue = queues.get(key.repo());
        if (queue != null && queue.removeFirstOccurrence(key.number())) {
            queue.addFirst(key.number());
            // The queue may have run dry, or been dropped, while the issue was out of it.
            if (!queue.equals(queues.get(key.repo())) && queue.removeFirstOccurrence(key.number())) {
                load(key, null);
            }
        } else if (workspace.comments(key).state() == Comments.State.NOT_ASKED) {
            load(key, null);
        }
    }

    /** Reads one issue's comments, and closes the token. Blocks; a failure is stored in their place. */
    public void load(IssueKey key, @Nullable Secret token) {
        try (token) {
            GitHubPort.Reader reader = gitHub.read(workspace.repo(key.repo()).ref(), token);
            workspace.put(key, Comments.LOADING);
            read(key, reader);
        }
    }

    private @Nullable Failure read(IssueKey key, GitHubPort.Reader reader) {
        try {
            workspace.put(key, Comments.loaded(reader.comments(key.number())));
            return null;
        } catch (RuntimeException e) {
            Failure failure = Diagnostics.failure(e);
            workspace.put(key, Comments.failed(failure.getMessage()));
            return failure;
        }
    }
}
