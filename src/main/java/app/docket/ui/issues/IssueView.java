package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;

import app.docket.model.Ages;
import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.ui.ViewModels;
import app.docket.ui.common.LabelChip;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import javafx.scene.Node;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;

/** An issue's metadata, body and comments. */
public final class IssueView extends VBox {
    private final Ui ui;
    private final IssueViewModel model;
    private final MarkdownContext context;
    private final VBox thread = named("comments", column(12));

    public IssueView(Ui ui, IssueKey key) {
        this(ui, ViewModels.of(ui).issue(key));
    }

    IssueView(Ui ui, IssueViewModel model) {
        super(8);
        this.ui = ui;
        this.model = model;
        context = new MarkdownContext(model.repo.ref(), ViewModels.of(ui).images(), this::follow);
        Issue issue = model.issue;
        getStyleClass().add("issue-view");
        getChildren()
                .addAll(
                        facts(issue),
                        new Notice(Notice.Tone.INFO, model.departure()),
                        named(
                                "body",
                                issue.body().isBlank()
                                        ? label("No description was given.", "muted", "md-p")
                                        : new MarkdownView(issue.body(), context)),
                        thread);
        model.comments().subscribe(this::showComments);
        whileShowing(this, () -> ui.live().afterChanges(model::refresh));
        model.loadComments();
    }

    private Node facts(Issue issue) {
        FlowPane facts = new FlowPane(6, 6, label(issue.author(), "caption"));
        model.facts().forEach(fact -> facts.getChildren().add(label(fact, "muted")));
        issue.labels().forEach(label -> facts.getChildren().add(new LabelChip(label)));
        return facts;
    }

    /** A link to another cached issue opens here, and any other in the browser. */
    private void follow(String url) {
        model.linkedIssue(url).ifPresentOrElse(other -> IssueDialog.show(ui, other), () -> ui.openLink(url));
    }

    private void showComments(Comments comments) {
        Node content = switch (comments.state()) {
            case NOT_ASKED, LOADING -> label("Loading comments…", "muted");
            case FAILED ->
                new Notice(
                        Notice.Tone.WARNING,
                        "The comments did not load. " + comments.problem(),
                        link("Try again", model::reloadComments));
            case LOADED -> {
                VBox list = column(12);
                Slices.fill(
                        list, comments.items(), comment -> 400 + comment.body().length(), this::comment);
                yield list;
            }
        };
        thread.getChildren().setAll(label(model.commentsHeading(), "section"), content);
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
}
