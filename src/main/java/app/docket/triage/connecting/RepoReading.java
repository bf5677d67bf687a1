package app.docket.triage.connecting;

import app.docket.model.Access;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.NamedQueue;
import app.docket.playbook.PlaybookFile;
import app.docket.playbook.SetupSource;
import app.docket.playbook.TeamSetup;
import app.docket.queues.IndexLag;
import app.docket.queues.QueueChoice;
import app.docket.queues.QueueLoader;
import app.docket.search.IssueFinder;
import app.docket.triage.Fork;
import app.docket.triage.GitHubPort;
import app.docket.triage.Repositories.Mode;
import app.docket.triage.Scheduler;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a repository, the token's access to it, its playbook and its queue, side by side where it can. Stores nothing. */
public final class RepoReading {
    private static final Access NO_TOKEN =
            Access.readOnly("Connected without a token. Re-sync with one that can open pull requests.");
    private static final Access BY_CHOICE =
            Access.readOnly("Connected read-only. Re-sync with a token that can open pull requests.");

    private final GitHubPort gitHub;
    private final Scheduler scheduler;
    private final @Nullable Secret token;
    private final Mode mode;
    private final QueueChoice choice;
    private final Earlier earlier;

    /** What is known from before a re-sync. */
    public record Earlier(TeamSetup setup, List<Issue> issues, List<RepoRef> names) {
        public static final Earlier NOTHING = new Earlier(TeamSetup.DEFAULT, List.of(), List.of());
    }

    /**
     * What was read.
     *
     * @param source gives the catalog, which the table does not wait for
     */
    public record Read(GitHubPort.Found found, ConnectedRepo repo, TeamSetup setup, SetupSource source) {}

    public RepoReading(
            GitHubPort gitHub,
            Scheduler scheduler,
            @Nullable Secret token,
            Mode mode,
            QueueChoice choice,
            Earlier earlier) {
        this.gitHub = gitHub;
        this.scheduler = scheduler;
        this.token = token;
        this.mode = mode;
        this.choice = choice;
        this.earlier = earlier;
    }

    public Read read(RepoRef ref) {
        return read(ref, _ -> {});
    }

    public Read read(RepoRef ref, Consumer<List<Issue>> firstPage) {
        GitHubPort.Reader reader = gitHub.read(ref, token);
        SetupSource source = reader.setup();
        // Most repositories have no queue of their own, so their list does not wait for the playbook to say so.
        boolean likelyNewest = choice.name().isEmpty() && choice.query().isEmpty();
        boolean wantsPlaybook = mode != Mode.LIST || choice.needsPlaybook();
        try (Fork<GitHubPort.IssueList> newest = new Fork<>(() -> likelyNewest
                        ? reader.newestIssues(ConnectedRepo.ISSUE_LIMIT, firstPage)
                        : new GitHubPort.IssueList(List.of(), false));
                Fork<PlaybookFile> stored = new Fork<>(() -> wantsPlaybook ? source.playbook() : PlaybookFile.NONE)) {
            GitHubPort.Found found = reader.repository();
            Repository repository = found.repository()
                    .withAccess(access(reader, found))
                    .alsoKnownAs(List.of(ref))
                    .alsoKnownAs(earlier.names());
            TeamSetup setup = earlier.setup().withStored(stored.join());
            if (!choice.playbook().equals(PlaybookFile.NONE)) {
                setup = setup.withChosen(choice.playbook());
            }
            NamedQueue queue = choice.in(setup).orElse(null);
            return new Read(
                    found,
                    queue == null ? ofNewest(repository, newest.join(), "") : ofQueue(repository, queue, newest),
                    setup,
                    source);
        }
    }

    private Access access(GitHubPort.Reader reader, GitHubPort.Found found) {
        Access access = found.repository().access();
        if (token == null && !found.archived()) {
            access = NO_TOKEN;
        } else if (mode != Mode.FULL && mode != Mode.ON_DEMAND && !access.isReadOnly()) {
            access = BY_CHOICE;
        } else if (found.needsProbe()) {
            access = reader.probe(found.repository());
        }
        if (mode == Mode.FULL && access.isReadOnly() && (token != null || found.archived())) {
            throw new Failure(
                    found.archived() ? Failure.Kind.ARCHIVED : Failure.Kind.CANNOT_OPEN_PULLS, access.reason());
        }
        return access;
    }

    /** The search knows a repository only by its present name, so it starts once that is known. */
    private ConnectedRepo ofQueue(Repository repository, NamedQueue queue, Fork<GitHubPort.IssueList> newest) {
        IssueFinder finder = gitHub.read(repository.ref(), token).finder();
        try (Fork<List<Issue>> recent = new Fork<>(() -> IndexLag.recentlyChanged(finder, scheduler.instant()))) {
            QueueLoader.Loaded loaded = new QueueLoader(finder, repository.allRefs(), token != null, scheduler::pause)
                    .load(queue, new IndexLag(recent::join, earlier.issues()));
            return new ConnectedRepo(
                    repository, loaded.issues(), null, Set.of(), scheduler.instant(), loaded.queue(), "");
        } catch (Failure failure) {
            String problem = "The queue \"" + queue.name() + "\" did not load. " + failure.getMessage();
            if (choice.first()) {
                return ofNewest(repository, newest.join(), problem + " These are the newest issues.");
            }
            throw queue.name().isEmpty() ? failure : new Failure(failure.kind(), problem, failure.retryAfter());
        }
    }

    private ConnectedRepo ofNewest(Repository repository, GitHubPort.IssueList list, String warning) {
        List<Issue> issues = list.issues().stream().sorted(Issue.NEWEST_FIRST).toList();
        return new ConnectedRepo(
                repository,
                issues,
                list.complete() ? issues.size() : null,
                Set.of(),
                scheduler.instant(),
                new ConnectedRepo.Queue("", "", 0, true, warning),
                "");
    }
}
