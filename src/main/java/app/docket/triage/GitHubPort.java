package app.docket.triage;

import app.docket.applying.IssueTracker;
import app.docket.model.Access;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueRef;
import app.docket.model.PullDraft;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.playbook.SetupSource;
import app.docket.search.IssueFinder;
import app.docket.threads.ThreadSource;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The port to GitHub. Every method may throw {@link Failure}. */
public interface GitHubPort {
    /** Starts one action. Nothing is sent yet, and the token is used only until the caller closes it. */
    Reader read(RepoRef repo, @Nullable Secret token);

    /** Loads what a first request would have to load, and sends nothing. */
    void warmUp();

    Writer write(RepoRef repo, @Nullable Secret token);

    static Failure addressTaken() {
        return new Failure(
                Failure.Kind.NOT_FOUND,
                "That address now belongs to a different repository. Delete this one and connect again.");
    }

    /** An issue as it is just before a write. One that was deleted or transferred is not open. */
    record IssueNow(boolean open, List<String> labels, List<String> assignees) {}

    /** The newest issues. The list is complete when no other issue is open. */
    record IssueList(List<Issue> issues, boolean complete) {}

    /**
     * A repository as first read.
     *
     * @param repository with the access that can be told without a probe
     * @param openEntries open issues and pull requests together, as GitHub counts them
     */
    record Found(Repository repository, boolean archived, boolean needsProbe, int openEntries) {}

    interface Reader {
        Found repository();

        /** The repository with this identity, even when another one has taken over its address. */
        default Found repository(RepoId id) {
            Found found = repository();
            if (!found.repository().id().equals(id)) {
                throw addressTaken();
            }
            return found;
        }

        /** Finds out whether a token without listed scopes can open pull requests. Creates nothing. */
        Access probe(Repository repository);

        IssueList newestIssues(int limit);

        /** Also hands over the first page, on another thread, when more are to follow. */
        default IssueList newestIssues(int limit, Consumer<List<Issue>> firstPage) {
            return newestIssues(limit);
        }

        /** One open issue, which need not be among the newest. */
        Issue issue(int number);

        List<Comment> comments(int number);

        default IssueFinder finder() {
            throw new Failure(Failure.Kind.REFUSED, "This connection cannot search issues.");
        }

        /** Empty when comments can only be read one issue at a time. */
        default Optional<ThreadSource> threads() {
            return Optional.empty();
        }

        OptionalInt openPullCount();

        /** Sends nothing yet. */
        default SetupSource setup() {
            return SetupSource.NONE;
        }

        PullStatus pull(int number);
    }

    interface Writer extends IssueTracker {
        /** The token's user, with GitHub's private address for them. */
        Checkouts.Author author();

        /** The open pull request from this branch. */
        Optional<PullRef> findPull(String branch);

        PullRef createPull(PullDraft draft, String base);

        IssueNow look(int issue);

        @Override
        void addLabels(int issue, List<String> labels);

        @Override
        void assign(int issue, List<String> logins);

        /** The latest comment of the token's owner that starts with the marker. */
        Optional<Comment> findComment(int issue, String marker);

        @Override
        void comment(int issue, String body);

        @Override
        void updateComment(long id, String body);

        @Override
        void close(int issue, boolean duplicate);

        /** The repository's new address, when a rename has shown during this action. */
        default Optional<RepoRef> movedTo() {
            return Optional.empty();
        }

        @Override
        default IssueState state(int issue) {
            IssueNow now = look(issue);
            return new IssueState(
                    now.open() ? Standing.OPEN : Standing.CLOSED, now.labels(), now.assignees(), "", false);
        }

        @Override
        default List<Boolean> closes(int issue) {
            return List.of();
        }

        @Override
        default Optional<Original> original(IssueRef issue) {
            return Optional.of(new Original(0, false, false));
        }

        @Override
        default Optional<List<String>> labels() {
            return Optional.empty();
        }

        @Override
        default List<Marked> marked(int issue, String marker) {
            return findComment(issue, marker).stream()
                    .map(comment -> new Marked(comment, true))
                    .toList();
        }

        @Override
        default String closeAsDuplicate(int issue, long originalId) {
            close(issue, true);
            return "duplicate";
        }
    }
}
