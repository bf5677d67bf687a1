package app.docket.github;

import app.docket.http.Answer;
import app.docket.model.Access;
import app.docket.model.Comment;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.playbook.SetupSource;
import app.docket.search.IssueFinder;
import app.docket.threads.ThreadSource;
import app.docket.triage.GitHubPort;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a repository, its issues and their comments. */
final class GitHubReader implements GitHubPort.Reader {
    private final GitHubApi api;
    private final Function<RepoRef, GitHubApi> apiFor;

    GitHubReader(RepoRef repo, Function<RepoRef, GitHubApi> apiFor) {
        this.api = apiFor.apply(repo);
        this.apiFor = apiFor;
    }

    @Override
    public GitHubPort.Found repository() {
        return describe(api.send("GET", api.url(""), null));
    }

    /** A new repository under the old name ends the redirect, and then only the id leads to this one. */
    @Override
    public GitHubPort.Found repository(RepoId id) {
        Answer byName = api.send("GET", api.url(""), null);
        if (!byName.isSuccess() || byName.json().path("id").asLong(id.id()) == id.id()) {
            return describe(byName);
        }
        Answer byId = api.send("GET", api.repo.apiUrl() + "/repositories/" + id.id(), null);
        if (api.isDenied(byId) || api.checked(byId).json().path("id").asLong() != id.id()) {
            throw GitHubPort.addressTaken();
        }
        return describe(byId);
    }

    private GitHubPort.Found describe(Answer answer) {
        if (answer.status() == 404 && api.explain(answer).kind() == Failure.Kind.NOT_FOUND) {
            throw GitHubErrors.repositoryNotFound(api.repo, api.hasToken);
        } else if (answer.status() == 410 && api.explain(answer).kind() == Failure.Kind.NOT_FOUND) {
            // A deleted repository answers 404, so this can only be about the API.
            throw GitHubErrors.outdated(answer, api.repo);
        }
        RepositoryJson json = api.checked(answer).as(RepositoryJson.class);
        if (!json.fullName().matches("[^/]+/[^/]+")) {
            throw answer.unreadable("\"full_name\" is not OWNER/NAME");
        }
        RepoRef ref = api.repo.renamed(json.fullName());
        if (Boolean.FALSE.equals(json.hasIssues())) {
            throw GitHubErrors.issuesDisabled(ref);
        }
        Access access = TokenCheck.fromRepository(answer, json, ref);
        Repository repository = new Repository(
                new RepoId(ref.host(), json.id()),
                ref,
                json.defaultBranch(),
                json.isPrivate(),
                access == null ? Access.unverified("The token has not been checked.") : access);
        return new GitHubPort.Found(repository, json.archived(), access == null, json.openIssuesCount());
    }

    @Override
    public Access probe(Repository repository) {
        return TokenCheck.probe(apiFor.apply(repository.ref()));
    }

    @Override
    public GitHubPort.IssueList newestIssues(int limit) {
        return newestIssues(limit, _ -> {});
    }

    @Override
    public GitHubPort.IssueList newestIssues(int limit, Consumer<List<Issue>> firstPage) {
        return IssueReader.newest(api, limit, firstPage);
    }

    @Override
    public Issue issue(int number) {
        return IssueReader.one(api, number);
    }

    @Override
    public List<Comment> comments(int number) {
        return api.list("/issues/" + number + "/comments", "").stream()
                .map(GitHubApi::comment)
                .toList();
    }

    @Override
    public SetupSource setup() {
        return new SetupReader(api);
    }

    @Override
    public IssueFinder finder() {
        return new GitHubIssueFinder(api);
    }

    @Override
    public Optional<ThreadSource> threads() {
        return api.hasToken ? Optional.of(new GraphThreads(api)) : Optional.empty();
    }

    @Override
    public PullStatus pull(int number) {
        return PullReader.read(api, number, api.now());
    }

    /** With one entry to a page, the last page's number is the count. The count is a nicety, so a failure leaves it unknown. */
    @Override
    public OptionalInt openPullCount() {
        try {
            Answer answer = api.checked(api.send("GET", api.url("/pulls?state=open&per_page=1"), null));
            if (GitHubApi.link(answer, "next").isEmpty()) {
                return OptionalInt.of(answer.json().size());
            }
            Matcher page = Pattern.compile("[?&]page=(\\d{1,7})")
                    .matcher(GitHubApi.link(answer, "last").orElse(""));
            return page.find() ? OptionalInt.of(Integer.parseInt(page.group(1))) : OptionalInt.empty();
        } catch (Failure unknown) {
            return OptionalInt.empty();
        }
    }
}
