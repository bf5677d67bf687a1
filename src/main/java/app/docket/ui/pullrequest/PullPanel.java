package app.docket.ui.pullrequest;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.checkBox;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.fixed;
import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.iconButton;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.link;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.styled;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.model.Finding;
import app.docket.model.PullRef;
import app.docket.model.PullStatus;
import app.docket.model.Reviews;
import app.docket.model.Run;
import app.docket.model.Texts;
import app.docket.ui.ViewModels;
import app.docket.ui.common.Action;
import app.docket.ui.common.Badges;
import app.docket.ui.common.Fold;
import app.docket.ui.common.Notice;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.CodeView;
import app.docket.ui.markdown.MarkdownContext;
import app.docket.ui.markdown.MarkdownView;
import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Separator;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A run's pull request: what blocks its merge, and the findings that can go back to the agent. */
public final class PullPanel extends VBox {
    private final Ui ui;
    private final PullViewModel model;
    private final MarkdownContext markdown;
    private final Button fix;

    public PullPanel(Ui ui, Run run, PullRef pull, Action action) {
        super(8);
        this.ui = ui;
        this.model = ViewModels.of(ui).pull(run, action);
        markdown = MarkdownContext.withoutPictures(ui, pull.repo());
        fix = named("fix", button("Ask agent to fix", Feather.TOOL, model::askToFix, Styles.ACCENT, Styles.SMALL));
        model.ticked().subscribe(_ -> fix.setDisable(!model.canFix()));
        setId("pull");
        getStyleClass().add("card-box");
        PullStatus status = run.pullStatus();
        getChildren()
                .addAll(
                        row(
                                10,
                                styled(
                                        link("Pull request #" + pull.number(), () -> ui.openLink(pull.url())),
                                        "caption"),
                                status == null ? new Region() : Badges.pull(status),
                                spacer(),
                                iconButton("Copy the link", Feather.LINK, () -> Ui.copy(pull.url()))),
                        row(
                                10,
                                PullRefreshControls.button(ui, run.issue().repo()),
                                PullRefreshControls.lastRead(ui, status)));
        if (status != null) {
            describe(run, status);
        }
    }

    private void describe(Run run, PullStatus status) {
        getChildren().addAll(new Notice(Notice.Tone.INFO, model.staleness()), fact("Size", status.size()));
        if (status.isOver()) {
            return;
        }
        getChildren()
                .addAll(
                        fact("Checks", status.checks().summary()),
                        fact("Reviews", status.reviews().summary()),
                        named("blockers", fact("Blockers", PullViewModel.blockers(status))),
                        new Notice(Notice.Tone.WARNING, String.join("\n", status.warnings())));
        if (!model.replyOffer().isEmpty()) {
            Button reply = button("Reply and resolve…", () -> ThreadsDialog.show(ui, run.issue()), Styles.SMALL);
            getChildren().add(new Notice(Notice.Tone.INFO, model.replyOffer(), named("reply", reply)));
        }
        if (!status.findings().isEmpty()) {
            VBox list = column(8);
            Slices.fill(list, status.findings(), finding -> 300 + finding.text().length(), this::finding);
            Hyperlink all = named("tick-all", link("Tick all", model::tickAll));
            getChildren().addAll(new Separator(), row(10, label("To fix", "section"), all, spacer(), fix), list);
        }
        List<Reviews.LeftOut> leftOut = status.reviews().leftOut();
        if (!leftOut.isEmpty()) {
            getChildren()
                    .add(new Fold(
                            Texts.count(leftOut.size(), "bot post") + " gave no task",
                            false,
                            () -> column(6, leftOut.stream().map(this::leftOut).toArray(Node[]::new))));
        }
    }

    private Node leftOut(Reviews.LeftOut post) {
        return column(
                0,
                link(post.author(), () -> ui.openLink(post.url())),
                named("left-out-as", wrapped("Left out as: " + post.reason(), "muted")));
    }

    private static Node fact(String name, String value) {
        return new HBox(fixed(name, "muted", "fact-name"), grow(RichText.of(value)));
    }

    private Node finding(Finding finding) {
        boolean isCheck = finding.source() == Finding.Source.CHECK;
        CheckBox tick = checkBox(PullViewModel.title(finding), false);
        model.ticked().subscribe(ticked -> tick.setSelected(ticked.contains(finding)));
        tick.selectedProperty().subscribe((_, ticked) -> model.tick(finding, ticked));
        Hyperlink open = link("Open", () -> ui.openLink(finding.url()));
        show(open, Ui.isWebLink(finding.url()));
        return column(
                0,
                row(10, tick, spacer(), open),
                styled(
                        new VBox(
                                isCheck
                                        ? styled(new StackPane(new CodeView(finding.text())), "md-p")
                                        : new MarkdownView(finding.text(), markdown)),
                        "finding-text"));
    }
}
