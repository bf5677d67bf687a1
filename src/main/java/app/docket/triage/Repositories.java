package app.docket.triage;

import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import app.docket.playbook.Catalog;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.TeamSetup;
import app.docket.queues.QueueChoice;
import app.docket.triage.connecting.RepoReading;
import app.docket.triage.connecting.RepoReading.Earlier;
import app.docket.triage.connecting.RepoReading.Read;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Connects, re-syncs and removes repositories. A method that takes a token blocks, and closes the token. */
public final class Repositories {
    public enum Mode {
        /** Refuse a token that cannot open pull requests. */
        FULL,
        READ_ONLY,
        /** Take whatever access there is, and read comments only for the issues passed to {@link #include}. */
        ON_DEMAND,
        /** Only list the issues. */
        LIST,
        /** As {@link #ON_DEMAND}, without finding out whether the token can write. */
        READ_ON_DEMAND;

        private boolean isOnDemand() {
            return this == ON_DEMAND || this == READ_ON_DEMAND;
        }
    }

    /** What happens to a repository's runs and meeting on a re-sync, and whether the token's right to write is checked. */
    public record Resync(boolean keepPlans, boolean stopActive, boolean checkAccess) {
        public Resync(boolean keepPlans, boolean stopActive) {
            this(keepPlans, stopActive, true);
        }
    }

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final CommentLoader comments;
    private final Runs runs;
    private final LocalAgents local;
    private final Meetings meetings;
    private final PullRequests pulls;
    private final Scheduler scheduler;
    private final List<BiConsumer<RepoId, Secret>> lastSteps = new CopyOnWriteArrayList<>();
    private volatile Consumer<List<Issue>> firstPage = _ -> {};

    public Repositories(
            GitHubPort gitHub,
            Workspace workspace,
            CommentLoader comments,
            Runs runs,
            LocalAgents local,
            Meetings meetings,
            PullRequests pulls,
            Scheduler scheduler) {
        this.meetings = meetings;
        this.pulls = pulls;
        this.local = local;
        this.gitHub = gitHub;
        this.workspace = workspace;
        this.comments = comments;
        this.runs = runs;
        this.scheduler = scheduler;
    }

    /** Gets the client ready while the user is still typing. */
    public void warmUp() {
        scheduler.execute(gitHub::warmUp);
    }

    /** Tells of a connect's first page of issues while the next is on its way. The connect may still fail. */
    public void onFirstPage(Consumer<List<Issue>> listener) {
        firstPage = listener;
    }

    /** Adds a step to the end of each sync that loads comments with a token. The step must not keep the token. */
    public void afterComments(BiConsumer<RepoId, Secret> step) {
        lastSteps.add(step);
    }

    public ConnectedRepo connect(RepoRef ref, @Nullable Secret token, Mode mode) {
        return connect(ref, token, mode, QueueChoice.NEWEST);
    }

    /**
     * Returns as soon as the queue's issues are cached. A repository that is already connected keeps its runs, and its
     * cache unless another queue is named.
     */
    public ConnectedRepo connect(RepoRef ref, @Nullable Secret token, Mode mode, QueueChoice queue) {
        ConnectedRepo known = workspace.find(ref).orElse(null);
        if (known != null && !queue.playbook().equals(PlaybookFile.NONE)) {
            workspace.changeSetup(known.id(), setup -> setup.withChosen(queue.playbook()));
        }
        if (known != null && queue.replaces(known.queue())) {
            return resync(
                    known.id(), token, new Resync(true, false, mode == Mode.FULL || mode == Mode.ON_DEMAND), queue);
        }
        boolean tailOwnsToken = false;
        try {
            if (known != null && (token == null || !known.repository().access().isReadOnly())) {
                return known;
            }
            Read read = new RepoReading(gitHub, scheduler, token, mode, queue, Earlier.NOTHING).read(ref, firstPage);
            RepoId id = read.repo().id();
            // A command needs the catalog at once, and the window gets it from the tail.
            TeamSetup setup =
                    mode.isOnDemand() ? read.setup().withCatalog(read.source().catalog()) : read.setup();
            synchronized (this) {
                if (workspace.find(id).isPresent()) {
                    workspace.update(id, old -> old.withRepository(keepingAccess(read, old, token == null)));
                    return workspace.repo(id);
                }
                store(read.repo(), setup);
                if (mode != Mode.LIST) {
                    startTail(read.repo(), read, token, !mode.isOnDemand());
                    tailOwnsToken = true;
                }
                return read.repo();
            }
        } finally {
            closeUnless(tailOwnsToken, token);
        }
    }

    /** Refills the queue that is loaded. */
    public ConnectedRepo resync(RepoId id, @Nullable Secret token, Resync choice) {
        return resync(
                id,
                token,
                choice,
                workspace.find(id).map(repo -> QueueChoice.of(repo.queue())).orElse(QueueChoice.NEWEST));
    }

    /** Reads everything first, so that a failure changes nothing. */
    public ConnectedRepo resync(RepoId id, @Nullable Secret token, Resync choice, QueueChoice queue) {
        boolean tailOwnsToken = false;
        try {
            Read read =
                    readAgain(workspace.repo(id), token, choice.checkAccess() ? Mode.ON_DEMAND : Mode.READ_ONLY, queue);
            synchronized (this) {
                ConnectedRepo old = workspace.repo(id);
                discard(id, choice);
                List<Integer> agenda = meetings.find(id).map(Meeting::agenda).orElse(List.of());
                List<Issue> departed = old.issues().stream()
                        .filter(issue -> read.repo().issue(issue.number()).isEmpty()
                                && (runs.find(old.key(issue)).isPresent() || agenda.contains(issue.number())))
                        .toList();
                ConnectedRepo repo = read.repo()
                        .withRepository(keepingAccess(
                                read, old, token == null && !read.found().archived()))
                        .withViewer(old.viewer())
                        .withDeparted(departed);
                store(repo, read.setup());
                startTail(repo, read, token, true);
                tailOwnsToken = true;
                return repo;
            }
        } finally {
            closeUnless(tailOwnsToken, token);
        }
    }

    private Read readAgain(ConnectedRepo old, @Nullable Secret token, Mode mode, QueueChoice queue) {
        Earlier earlier = new Earlier(
                workspace.setup(old.id()), old.issues(), old.repository().allRefs());
        RepoReading reading = new RepoReading(gitHub, scheduler, token, mode, queue, earlier);
        Read read = reading.read(old.ref());
        if (!read.repo().id().equals(old.id())) {
            read = reading.read(gitHub.read(old.ref(), token)
                    .repository(old.id())
                    .repository()
                    .ref());
        }
        if (!read.repo().id().equals(old.id())) {
            throw GitHubPort.addressTaken();
        }
        return read;
    }

    private static Repository keepingAccess(Read read, ConnectedRepo old, boolean keep) {
        Repository repository = read.repo().repository();
        return keep ? repository.withAccess(old.repository().access()) : repository;
    }

    private void discard(RepoId id, Resync choice) {
        runs.stopAll(choice.stopActive() ? runs.of(id) : List.of());
        runs.of(id).stream()
                .filter(run -> !choice.keepPlans()
                        && !run.state().isActive()
                        && !(run.state() == RunState.FAILED && run.mayBeLive()))
                .forEach(run -> runs.discard(run.issue()));
        local.outdate(id);
        if (!choice.keepPlans()) {
            meetings.end(id);
        }
    }

    /** Makes sure that these open issues are cached with their comments and linked pull requests, however old they are. */
    public void include(RepoId id, Collection<Integer> numbers, @Nullable Secret token) {
        try (token) {
            ConnectedRepo cached = workspace.repo(id);
            RepoRef ref =
                    numbers.stream().allMatch(number -> cached.issue(number).isPresent())
                            ? cached.ref()
                            : workspace.locate(id, gitHub, token).ref();
            GitHubPort.Reader reader = gitHub.read(ref, token);
            for (int number : numbers) {
                if (workspace.repo(id).issue(number).isEmpty()) {
                    Issue older = reader.issue(number);
                    workspace.update(id, repo -> repo.withDeparted(List.of(older)));
                }
            }
            comments.require(
                    workspace.repo(id),
                    numbers.stream()
                            .map(number -> workspace.issue(new IssueKey(id, number)))
                            .toList(),
                    reader);
        }
    }

    /** Caches an issue that another action has read, with its comments if they are all there. Sends nothing. */
    public void adopt(RepoId id, Issue issue, List<Comment> read) {
        workspace.update(
                id,
                repo -> repo.issue(issue.number()).isPresent()
                        ? repo.withIssue(issue.number(), _ -> issue)
                        : repo.withDeparted(List.of(issue)));
        if (read.size() >= issue.commentCount()) {
            workspace.put(new IssueKey(id, issue.number()), Comments.loaded(read));
        }
    }

    public synchronized void remove(RepoId id, boolean stopActive) {
        List<Run> removed = runs.of(id);
        runs.stopAll(stopActive ? removed : List.of());
        removed.forEach(run -> runs.discard(run.issue()));
        runs.forgetDiscarded(removed);
        meetings.end(id);
        pulls.forget(id);
        local.outdate(id);
        comments.forget(id);
        workspace.remove(id);
    }

    private void store(ConnectedRepo repo, TeamSetup setup) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        comments.forget(repo.id());
        workspace.replace(repo);
        workspace.changeSetup(repo.id(), _ -> setup);
    }

    /** Reads what the table need not wait for. Unless it is to read all, only the total is left. */
    private void startTail(ConnectedRepo repo, Read read, @Nullable Secret token, boolean all) {
        GitHubPort.Reader reader = gitHub.read(repo.ref(), token);
        Runnable loadComments = token != null && all ? comments.queueAll(repo, reader) : () -> {};
        scheduler.execute(() -> {
            try (token;
                    Fork<RepoId> counts = new Fork<>(() -> readCounts(repo, read, reader, all))) {
                loadComments.run();
                counts.join();
                if (token != null && all) {
                    lastSteps.forEach(step -> step.accept(repo.id(), token));
                }
            }
        });
    }

    private RepoId readCounts(ConnectedRepo repo, Read read, GitHubPort.Reader reader, boolean withCatalog) {
        if (withCatalog) {
            Catalog catalog = read.source().catalog();
            workspace.changeSetup(repo.id(), setup -> setup.withCatalog(catalog));
        }
        if (repo.openTotal() == null && !repo.queue().isSearch()) {
            reader.openPullCount()
                    .ifPresent(pulls -> workspace.update(
                            repo.id(), now -> now.withOpenTotal(read.found().openEntries() - pulls)));
        }
        return repo.id();
    }

    private static void closeUnless(boolean handedOn, @Nullable Secret token) {
        if (!handedOn && token != null) {
            token.close();
        }
    }
}
