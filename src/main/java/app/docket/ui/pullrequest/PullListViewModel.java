package app.docket.ui.pullrequest;

import app.docket.model.Ages;
import app.docket.model.IssueKey;
import app.docket.model.PullStatus;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Texts;
import app.docket.triage.PullRequests;
import app.docket.triage.Runs;
import app.docket.triage.Workspace;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.time.Instant;
import java.util.List;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** All of a repository's pull requests from runs, and the one action that reads them. */
public final class PullListViewModel {
    private final PullRequests pulls;
    private final Runs runs;
    private final Workspace workspace;
    private final Dialogs dialogs;
    private final RepoId repo;
    private final ReadOnlyObjectWrapper<List<PullRequests.Tracked>> tracked;

    public PullListViewModel(PullRequests pulls, Runs runs, Workspace workspace, Dialogs dialogs, RepoId repo) {
        this.pulls = pulls;
        this.runs = runs;
        this.workspace = workspace;
        this.dialogs = dialogs;
        this.repo = repo;
        this.tracked = new ReadOnlyObjectWrapper<>(pulls.of(repo));
    }

    ReadOnlyObjectProperty<List<PullRequests.Tracked>> tracked() {
        return tracked.getReadOnlyProperty();
    }
    /** Takes in what changed in memory. GitHub is not read. */
    void refresh() {
        tracked.set(pulls.of(repo));
    }

    /** Which issues Copilot has yet to show a pull request for, or empty. */
    String awaited() {
        List<String> issues = pulls.withCopilot(repo).stream()
                .map(issue -> "#" + issue.number())
                .toList();
        return issues.isEmpty()
                ? ""
                : "Copilot has " + Texts.shorten(String.join(", ", issues), 80)
                        + ". Refresh to look for its pull requests.";
    }

    List<PullRequests.Tally> tally() {
        return pulls.tally(repo);
    }
    /** A restored pull request's issue may have left the table. */
    boolean canOpen(IssueKey issue) {
        return runs.find(issue).isPresent();
    }

    static String lastRead(@Nullable PullStatus status, Instant now) {
        return status == null ? "not read yet" : "read " + Ages.ago(status.readAt(), now);
    }

    void readFromGitHub() {
        Repository repository = workspace.repo(repo).repository();
        dialogs.askForToken(new TokenRequest<List<String>>(
                repository.ref(),
                "Refresh pull requests",
                "Docket will read the state, checks and reviews of "
                        + Texts.count(
                                pulls.of(repo).size() + pulls.withCopilot(repo).size(), "pull request")
                        + ". It changes nothing.",
                "Refresh",
                !repository.isPrivate(),
                token -> pulls.refresh(repo, token),
                problems -> problems.forEach(problem -> dialogs.tell(Dialogs.Level.DANGER, problem))));
    }
}
