package app.docket.ui.issues;

import app.docket.model.Ages;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.model.Texts;
import app.docket.screenshots.Screenshots;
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
    private final Screenshots screenshots;
    private final Scheduler scheduler;
    private final Dialogs dialogs;
    private final IssueKey key;
    private final ReadOnlyObjectWrapper<Comments> comments;
    private final ReadOnlyObjectWrapper<List<PullRef>> openPulls;
    private List<String> uploads;

    public IssueViewModel(
            Workspace workspace,
            CommentLoader loader,
            Screenshots screenshots,
            Scheduler scheduler,
            Dialogs dialogs,
            IssueKey key) {
        this.workspace = workspace;
        this.loader = loader;
        this.screenshots = screenshots;
        this.scheduler = scheduler;
        this.dialogs = dialogs;
        this.key = key;
        repo = workspace.repo(key.repo());
        issue = workspace.issue(key);
        comments = new ReadOnlyObjectWrapper<>(workspace.comments(key));
        openPulls = new ReadOnlyObjectWrapper<>(issue.openPulls());
        uploads = screenshots.of(key);
    }

    ReadOnlyObjectProperty<List<PullRef>> openPulls() {
        return openPulls.getReadOnlyProperty();
    }

    String nameOf(PullRef pull) {
        return (pull.repo().isSameAs(repo.ref()) ? "" : pull.repo().fullName()) + "#" + pull.number();
    }

    ReadOnlyObjectProperty<Comments> comments() {
        return comments.getReadOnlyProperty();
    }

    void refresh() {
        workspace.find(key.repo()).stream()
                .flatMap(current -> current.issues().stream())
                .filter(current ->
                        current.number() == key.number() && !current.openPulls().equals(openPulls.get()))
                .forEach(current -> openPulls.set(current.openPulls()));
        Comments now = workspace.comments(key);
        if (!now.equals(comments.get())) {
            uploads = screenshots.of(key);
            comments.set(now);
        }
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
        if (issue.type() != null) {
            facts.add("type " + Texts.shorten(issue.type(), 40));
        }
        if (!issue.assignees().isEmpty()) {
            facts.add("assigned to " + Texts.shorten(String.join(", ", issue.assignees()), 50));
        }
        if (issue.milestone() != null) {
            facts.add("milestone " + Texts.shorten(issue.milestone(), 40));
        }
        // A dot ends the fact before it, so that no line begins with one.
        for (int i = 0; i < facts.size() - 1; i++) {
            facts.set(i, facts.get(i) + "  ·");
        }
        return facts;
    }

    /** Why an issue that has left the list still shows, or empty. */
    String departure() {
        return repo.departed().contains(key.number())
                ? "This issue is closed, or outside the queue that is loaded. It is here for its run or the meeting."
                : "";
    }

    String lastWord() {
        return Voices.lastWord(issue, comments.get().items(), scheduler.instant());
    }

    /** Whether a picture is one that only a token can load, and none has. */
    boolean isWithheld(String url) {
        return uploads.contains(url) && !screenshots.has(url);
    }

    /** Another token cannot make one smaller. */
    boolean canLoadScreenshots() {
        return !screenshots.isLoading(key.repo())
                && uploads.stream()
                        .filter(this::isWithheld)
                        .anyMatch(url -> screenshots
                                .failure(url)
                                .filter(failure -> failure.kind() == Failure.Kind.TOO_LARGE)
                                .isEmpty());
    }

    String screenshotsNotice() {
        List<String> missing = uploads.stream().filter(this::isWithheld).toList();
        List<Failure> failures = missing.stream()
                .flatMap(url -> screenshots.failure(url).stream())
                .toList();
        if (missing.isEmpty()) {
            return "";
        } else if (failures.size() == missing.size()) {
            return Texts.count(missing.size(), "screenshot") + " did not load. "
                    + failures.getFirst().getMessage();
        }
        return screenshots.isLoading(key.repo())
                ? "Loading screenshots…"
                : Texts.count(missing.size(), "private screenshot") + (missing.size() == 1 ? " needs" : " need")
                        + " a token.";
    }

    void loadScreenshots() {
        dialogs.askForToken(new TokenRequest<IssueKey>(
                repo.ref(),
                "Load screenshots",
                "Docket will load the screenshots of #" + key.number() + " into memory.",
                "Load",
                false,
                token -> {
                    screenshots.load(key, token);
                    return key;
                },
                _ -> {}));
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
