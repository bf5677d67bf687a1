package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.Ages;
import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.ConnectedRepo;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.Texts;
import app.docket.ui.common.LabelChip;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Slices;
import app.docket.ui.common.TokenPrompt;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** An issue's metadata, body and comments. */
public final class IssueView extends VBox {
    private final Ui ui;
    private final IssueKey key;
    private final ConnectedRepo repo;
    private final MarkdownContext context;
    private final VBox thread = named("comments", column(12));
    private @Nullable Comments shown;

    public IssueView(Ui ui, IssueKey key) {
        super(8);
        this.ui = ui;
        this.key = key;
        repo = ui.triage().workspace().repo(key.repo());
        context = new MarkdownContext(repo.ref(), ui.triage().images(), this::follow);
        Issue issue = ui.triage().workspace().issue(key);
        getStyleClass().add("issue-view");
        getChildren()
                .addAll(
                        facts(issue),
                        new Notice(
                                Notice.Tone.INFO,
                                repo.departed().contains(key.number())
                                        ? "This issue is closed, or no longer among the newest 100. It stays here for its run."
                                        : ""),
                        named(
                                "body",
                                issue.body().isBlank()
                                        ? label("No description was given.", "muted", "md-p")
                                        : new MarkdownView(issue.body(), context)),
                        thread);
        whileShowing(this, () -> ui.live().afterChanges(this::showComments));
        ui.triage().scheduler().execute(() -> ui.triage().comments().need(key));
    }

    private Node facts(Issue issue) {
        FlowPane facts = new FlowPane(
                6,
                6,
                label(issue.author(), "caption"),
                label("opened " + Ages.ago(issue.createdAt(), ui.now()), "muted"));
        if (!issue.assignees().isEmpty()) {
            facts.getChildren()
                    .add(label("·  assigned to " + Texts.shorten(String.join(", ", issue.assignees()), 50), "muted"));
        }
        if (issue.milestone() != null) {
            facts.getChildren().add(label("·  milestone " + Texts.shorten(issue.milestone(), 40), "muted"));
        }
        issue.labels().forEach(label -> facts.getChildren().add(new LabelChip(label)));
        return facts;
    }

    /** A link to another cached issue opens here, and any other in the browser. */
    private void follow(String url) {
        repo.issues().stream()
                .filter(issue -> issue.number() != key.number()
                        && repo.ref().issueUrl(issue.number()).equalsIgnoreCase(url))
                .findFirst()
                .ifPresentOrElse(issue -> IssueDialog.show(ui, repo.key(issue)), () -> ui.openLink(url));
    }

    private void showComments() {
        Comments comments = ui.triage().workspace().comments(key);
        if (comments.equals(shown)) {
            return;
        }
        shown = comments;
        Node content = switch (comments.state()) {
            case NOT_ASKED, LOADING -> label("Loading comments…", "muted");
            case FAILED ->
                new Notice(
                        Notice.Tone.WARNING,
                        "The comments did not load. " + comments.problem(),
                        link("Try again", this::reload));
            case LOADED -> {
                VBox list = column(12);
                Slices.fill(
                        list, comments.items(), comment -> 400 + comment.body().length(), this::comment);
                yield list;
            }
        };
        String heading = comments.state() != Comments.State.LOADED
                ? "Comments"
                : comments.items().isEmpty()
                        ? "No comments"
                        : Texts.count(comments.items().size(), "comment");
        thread.getChildren().setAll(label(heading, "section"), content);
    }

    private Node comment(Comment comment) {
        return styled(
                column(
                        0,
                        row(
                                6,
                                label(comment.author(), "caption"),
                                fixed(Ages.ago(comment.createdAt(), ui.now()), "muted")),
                        new MarkdownView(comment.body(), context)),
                "card-box");
    }

    private void reload() {
        new TokenPrompt(
                        repo.ref(),
                        "Load comments",
                        "Docket will read the comments on #" + key.number() + ".",
                        "Load",
                        !repo.repository().isPrivate())
                .show(
                        ui,
                        token -> {
                            ui.triage().comments().load(key, token);
                            return key;
                        },
                        _ -> {});
    }
}
