package app.docket.triage;

import app.docket.model.Access;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Meeting;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Secret;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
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
        LIST
    }

    /** What happens to a repository's runs and meeting on a re-sync, and whether the token's right to write is checked. */
    public record Resync(boolean keepPlans, boolean stopActive, boolean checkAccess) {
        public Resync(boolean keepPlans, boolean stopActive) {
            this(keepPlans, stopActive, true);
        }
    }

    private static final Access NO_TOKEN =
            Access.readOnly("Connected without a token. Re-sync with one that can open pull requests.");
    private static final Access BY_CHOICE =
            Access.readOnly("Connected read-only. Re-sync with a token that can open pull requests.");

    private final GitHubPort gitHub;
    private final Workspace workspace;
    private final CommentLoader comments;
    private final Runs runs;
    private final LocalAgents local;
    private final Meetings meetings;
    private final PullRequests pulls;
    private final Scheduler scheduler;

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

    /** Returns as soon as the issues are cached. A repository that is already connected keeps its cache and runs. */
    public ConnectedRepo connect(RepoRef ref, @Nullable Secret token, Mode mode) {
        boolean tailOwnsToken = false;
        try {
            ConnectedRepo known = workspace.find(ref).orElse(null);
            if (known != null && (token == null || !known.repository().access().isReadOnly())) {
                return known;
            }
            Read read = read(ref, token, mode);
            synchronized (this) {
                RepoId id = read.repository().id();
                if (workspace.find(id).isPresent()) {
                    workspace.update(
                            id,
                            old -> old.withRepository(
                                    token == null
                                            ? read.repository()
                                                    .withAccess(old.repository().access())
                                            : read.repository()));
                    return workspace.repo(id);
                }
                ConnectedRepo repo = store(read, read.repository().alsoKnownAs(List.of(ref)), List.of());
                if (mode != Mode.LIST) {
                    startTail(repo, read, token, mode != Mode.ON_DEMAND);
                    tailOwnsToken = true;
                }
                return repo;
            }
        } finally {
            closeUnless(tailOwnsToken, token);
        }
    }

    /** Reads everything first, so that a failure changes nothing. */
    public ConnectedRepo resync(RepoId id, @Nullable Secret token, Resync choice) {
        boolean tailOwnsToken = false;
        try {
            Mode mode = choice.checkAccess() ? Mode.ON_DEMAND : Mode.READ_ONLY;
            Read read = read(workspace.repo(id).ref(), token, mode);
            if (!read.repository().id().equals(id)) {
                GitHubPort.Found moved =
                        gitHub.read(workspace.repo(id).ref(), token).repository(id);
                read = read(moved.repository().ref(), token, mode);
            }
            if (!read.repository().id().equals(id)) {
                throw GitHubPort.addressTaken();
            }
            synchronized (this) {
                ConnectedRepo old = workspace.repo(id);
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
                List<Integer> agenda = meetings.find(id).map(Meeting::agenda).orElse(List.of());
                Set<Integer> listed =
                        read.list().issues().stream().map(Issue::number).collect(Collectors.toSet());
                List<Issue> departed = old.issues().stream()
                        .filter(issue -> !listed.contains(issue.number())
                                && (runs.find(old.key(issue)).isPresent() || agenda.contains(issue.number())))
                        .toList();
                Repository repository = token == null && !read.found().archived()
                        ? read.repository().withAccess(old.repository().access())
                        : read.repository();
                ConnectedRepo repo =
                        store(read, repository.alsoKnownAs(old.repository().allRefs()), departed);
                startTail(repo, read, token, true);
                tailOwnsToken = true;
                return repo;
            }
        } finally {
            closeUnless(tailOwnsToken, token);
        }
    }

    /** Makes sure that these open issues are cached with their comments, however old they are. */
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
                IssueKey key = new IssueKey(id, number);
                Failure failure =
                        workspace.comments(key).state() == Comments.State.LOADED ? null : comments.read(key, reader);
                if (failure != null) {
                    throw failure;
                }
            }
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

    private record Read(GitHubPort.Found found, Repository repository, GitHubPort.IssueList list) {}

    private Read read(RepoRef ref, @Nullable Secret token, Mode mode) {
        GitHubPort.Reader reader = gitHub.read(ref, token);
        try (Fork<GitHubPort.IssueList> issues = new Fork<>(() -> reader.newestIssues(ConnectedRepo.ISSUE_LIMIT))) {
            GitHubPort.Found found = reader.repository();
            Access access = found.repository().access();
            if (token == null && !found.archived()) {
                access = NO_TOKEN;
            } else if ((mode == Mode.READ_ONLY || mode == Mode.LIST) && !access.isReadOnly()) {
                access = BY_CHOICE;
            } else if (found.needsProbe()) {
                access = reader.probe(found.repository());
            }
            if (mode == Mode.FULL && access.isReadOnly() && (token != null || found.archived())) {
                throw new Failure(
                        found.archived() ? Failure.Kind.ARCHIVED : Failure.Kind.CANNOT_OPEN_PULLS, access.reason());
            }
            return new Read(found, found.repository().withAccess(access), issues.join());
        }
    }

    private ConnectedRepo store(Read read, Repository repository, List<Issue> departed) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        List<Issue> issues =
                read.list().issues().stream().sorted(Issue.NEWEST_FIRST).toList();
        ConnectedRepo repo = new ConnectedRepo(
                        repository,
                        issues,
                        read.list().complete() ? issues.size() : null,
                        Set.of(),
                        scheduler.instant())
                .withDeparted(departed);
        comments.forget(repo.id());
        workspace.replace(repo);
        return repo;
    }

    private void startTail(ConnectedRepo repo, Read read, @Nullable Secret token, boolean withComments) {
        GitHubPort.Reader reader = gitHub.read(repo.ref(), token);
        Runnable loadComments = token != null && withComments ? comments.queueAll(repo, reader) : () -> {};
        scheduler.execute(() -> {
            try (token) {
                try {
                    if (repo.openTotal() == null) {
                        reader.openPullCount()
                                .ifPresent(pulls -> workspace.update(
                                        repo.id(),
                                        now -> now.withOpenTotal(read.found().openEntries() - pulls)));
                    }
                } finally {
                    loadComments.run();
                }
            }
        });
    }

    private static void closeUnless(boolean handedOn, @Nullable Secret token) {
        if (!handedOn && token != null) {
            token.close();
        }
    }
}
