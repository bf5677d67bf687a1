package app.docket.ui.issues;

import app.docket.model.Ages;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Texts;
import app.docket.triage.CommentLoader;
import app.docket.triage.Scheduler;
import app.docket.triage.Workspace;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.TokenRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** One issue: its facts, its comments as they load, and where its links lead. */
public final class IssueViewModel {
    final ConnectedRepo repo;
    final Issue issue;
    private final Workspace workspace;
    private final CommentLoader loader;
    private final Scheduler scheduler;
    private final Dialogs dialogs;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<Comments> comments;

    public IssueViewModel(
            Workspace workspace, CommentLoader loader, Scheduler scheduler, Dialogs dialogs, IssueKey key) {
        this.workspace = workspace;
        this.loader = loader;
        this.scheduler = scheduler;
        this.dialogs = dialogs;
        this.key = key;
        repo = workspace.repo(key.repo());
        issue = workspace.issue(key);
        comments = new ReadOnlyObjectWrapper<>(workspace.comments(key));
    }

    ReadOnlyObjectProperty<Comments> comments() {
        return comments.getReadOnlyProperty();
    }

    void refresh() {
        comments.set(workspace.comments(key));
    }

    String title() {
        return "#" + issue.number() + "  " + Texts.oneLine(issue.title());
    }

    String url() {
        return repo.ref().issueUrl(key.number());
    }
    /** What follows the author's name. */
    List<String> facts() {
        List<String> facts = new ArrayList<>(List.of("opened " + Ages.ago(issue.createdAt(), scheduler.instant())));
        if (!issue.assignees().isEmpty()) {
            facts.add("·  assigned to " + Texts.shorten(String.join(", ", issue.assignees()), 50));
        }
        if (issue.milestone() != null) {
            facts.add("·  milestone " + Texts.shorten(issue.milestone(), 40));
        }
        return facts;
    }
    /** Why an issue that has left the list still shows, or empty. */
    String departure() {
        return repo.departed().contains(key.number())
                ? "This issue is closed, or no longer among the newest 100. It stays here for its run."
                : "";
    }

    String commentsHeading() {
        Comments now = comments.get();
        return now.state() != Comments.State.LOADED
                ? "Comments"
                : now.items().isEmpty()
                        ? "No comments"
                        : Texts.count(now.items().size(), "comment");
    }
    /** The other cached issue that a link leads to. */
    Optional<IssueKey> linkedIssue(String url) {
        return repo.issues().stream()
                .filter(other -> other.number() != key.number()
                        && repo.ref().issueUrl(other.number()).equalsIgnoreCase(url))
                .findFirst()
                .map(repo::key);
    }
    /** Puts this issue's comments before those of the others. */
    void loadComments() {
        scheduler.execute(() -> loader.need(key));
    }

    void reloadComments() {
        dialogs.askForToken(new TokenRequest<IssueKey>(
                repo.ref(),
                "Load comments",
                "Docket will read the comments on #" + key.number() + ".",
                "Load",
                !repo.repository().isPrivate(),
                token -> {
                    loader.load(key, token);
                    return key;
                },
                _ -> {}));
    }
}
