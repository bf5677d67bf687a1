package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.Ages;
import app.docket.model.Comment;
import app.docket.model.Comments;
import app.docket.model.Issue;
import app.docket.model.IssueKey;
import app.docket.model.PullRef;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Fold;
import app.docket.ui.common.LabelChip;
import app.docket.ui.common.Notice;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import app.docket.ui.common.Widgets;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import javafx.util.Subscription;
import org.kordamp.ikonli.feather.Feather;

/** An issue's metadata, body and comments. One view can show one issue after another. */
public final class IssueView extends VBox {
    /** A body of this many lines is taken to fill the screen, so that its comments can wait for a later frame. */
    private static final int LINES_OF_A_SCREEN = 25;

    private final Ui ui;
    private final FlowPane facts = new FlowPane(6, 6);
    private final FlowPane pulls = named("open-pulls", new FlowPane(8, 4));
    private final Label lastWord = named("last-word", wrapped("", "muted"));
    private final Notice departure = new Notice(Notice.Tone.INFO, "");
    private final Button loadScreenshots =
            named("load-screenshots", button("Load", this::loadScreenshots, Styles.SMALL));
    private final Notice screenshots = new Notice(Notice.Tone.INFO, "", loadScreenshots);
    private final VBox body = column(0);
    private final Label heading = label("", "section");
    private final VBox thread = named("comments", column(12, heading));
    private IssueViewModel model;
    private MarkdownContext context;
    private Subscription following;

    public IssueView(Ui ui, IssueKey key) {
        this(ui, ViewModels.of(ui).issue(key));
    }

    IssueView(Ui ui, IssueViewModel model) {
        super(8);
        this.ui = ui;
        getStyleClass().add("issue-view");
        getChildren().addAll(facts, pulls, lastWord, departure, screenshots, body, thread);
        show(model);
        whileShowing(this, () -> ui.live().afterChanges(this::refresh));
    }

    /** Replaces the issue. The caller scrolls back to the top. */
    public void show(IssueKey key) {
        following.unsubscribe();
        show(ViewModels.of(ui).issue(key));
    }

    private void show(IssueViewModel next) {
        model = next;
        context = MarkdownContext.withPictures(ui, model.repo.ref(), this::follow, model::isWithheld);
        Issue issue = model.issue;
        List<Node> byline = new ArrayList<>(Bylines.author(
                issue.author(), Voices.standing(issue.author(), issue.details().role())));
        model.facts().forEach(fact -> byline.add(label(fact, "muted")));
        issue.labels().forEach(label -> byline.add(new LabelChip(label)));
        Voices.reactions(issue.details().reactions()).forEach(reaction -> byline.add(Bylines.reaction(reaction)));
        facts.getChildren().setAll(byline);
        departure.setMessage(model.departure());
        body.getChildren()
                .setAll(named(
                        "body",
                        issue.body().isBlank()
                                ? label("No description was given.", "muted", "md-p")
                                : new MarkdownView(issue.body(), context)));
        following = model.comments().subscribe(this::showComments);
        following = following.and(model.openPulls().subscribe(this::showPulls));
        showScreenshots();
        model.loadComments();
    }

    private void refresh() {
        model.refresh();
        context.loadWithheld();
        showScreenshots();
    }

    private void showPulls(List<PullRef> open) {
        pulls.getChildren().clear();
        if (!open.isEmpty()) {
            pulls.getChildren()
                    .add(Badges.of(
                            open.size() == 1 ? "An open pull request addresses it:" : "Open pull requests address it:",
                            Feather.GIT_PULL_REQUEST,
                            "success"));
            open.forEach(pull -> pulls.getChildren().add(link(model.nameOf(pull), () -> ui.openLink(pull.url()))));
        }
        Widgets.show(pulls, !open.isEmpty());
    }

    private void showScreenshots() {
        screenshots.setMessage(model.screenshotsNotice());
        Widgets.show(loadScreenshots, model.canLoadScreenshots());
    }

    private void loadScreenshots() {
        model.loadScreenshots();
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
            case LOADED -> list(comments.items());
        };
        heading.setText(model.commentsHeading());
        lastWord.setText(model.lastWord());
        Widgets.show(lastWord, !lastWord.getText().isEmpty());
        thread.getChildren().remove(1, thread.getChildren().size());
        thread.getChildren().add(content);
    }

    private VBox list(List<Comment> comments) {
        VBox list = column(12);
        boolean belowTheScreen = model.issue
                        .body()
                        .lines()
                        .mapToInt(line -> 1 + line.length() / 100)
                        .sum()
                > LINES_OF_A_SCREEN;
        Slices.fill(
                list,
                comments,
                comment -> 600 + (Voices.isFolded(comment) ? 0 : comment.body().length()),
                this::comment,
                !belowTheScreen);
        return list;
    }

    private Node comment(Comment comment) {
        FlowPane byline = new FlowPane(6, 4);
        byline.getChildren().addAll(Bylines.author(comment.author(), Voices.standing(comment, model.issue)));
        byline.getChildren().add(label(Ages.ago(comment.createdAt(), ui.now()), "muted"));
        Voices.reactions(comment.reactions())
                .forEach(reaction -> byline.getChildren().add(Bylines.reaction(reaction)));
        Node text = Voices.isFolded(comment)
                ? styled(
                        new Fold(Voices.gist(comment), false, () -> new MarkdownView(comment.body(), context)),
                        "md-more",
                        "bot-fold")
                : new MarkdownView(comment.body(), context);
        return styled(column(0, byline, text), "card-box");
    }
}
