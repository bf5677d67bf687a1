package app.docket.ui.issues;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.PullRef;
import app.docket.model.Run;
import app.docket.model.RunState;
import app.docket.model.Texts;
import app.docket.ui.common.Badges;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** How an issue and its run stand. Rows that look the same, as all open ones do, share what is drawn. */
final class StatusCell extends RowCell {
    private final Consumer<String> browser;
    private List<?> shown = List.of();

    StatusCell(Consumer<String> browser) {
        this.browser = browser;
        widthProperty()
                .subscribe(
                        () -> show(getItem() == null ? null : getItem().facts().get()));
    }

    @Override
    void show(IssueRow.@Nullable Facts facts) {
        if (facts != null && !looks(facts).equals(shown)) {
            shown = looks(facts);
            setGraphic(facts.run() == null ? ofIssue(facts) : ofRun(facts.run()));
        }
        if (getGraphic() != null) {
            getGraphic().setVisible(facts != null);
        }
    }

    @Override
    String tip(IssueRow.Facts facts) {
        return facts.run() == null ? standing(facts) : facts.run().state().title();
    }

    private boolean isNarrow() {
        return getTableColumn() == null || getTableColumn().getWidth() <= IssueColumn.STATUS_ICON;
    }

    private List<?> looks(IssueRow.Facts facts) {
        Run run = facts.run();
        return run == null
                ? List.of(standing(facts), isNarrow())
                : Arrays.asList(
                        run.state(),
                        run.isReconnecting(),
                        run.progress(),
                        run.pull(),
                        run.currentPullStatus(),
                        run.confidence(),
                        getItem().hours());
    }

    private static String standing(IssueRow.Facts facts) {
        return facts.queued() ? RunState.OPEN.title() : facts.issue().isOpen() ? "Outside this queue" : "Closed";
    }

    private Node ofIssue(IssueRow.Facts facts) {
        Label badge = facts.queued()
                ? Badges.state(null)
                : Badges.of(standing(facts), facts.issue().isOpen() ? Feather.LOG_OUT : Feather.CHECK_CIRCLE, "plain");
        badge.setContentDisplay(isNarrow() ? ContentDisplay.GRAPHIC_ONLY : ContentDisplay.LEFT);
        return badge;
    }

    private Node ofRun(Run run) {
        HBox status = row(6, Badges.state(run));
        PullRef pull = run.pull();
        double hours = getItem().hours();
        if (pull != null) {
            Hyperlink link = styled(link("#" + pull.number(), () -> browser.accept(pull.url())), "pull-link");
            link.setAccessibleText("Pull request " + pull.number());
            link.setFocusTraversable(false);
            status.getChildren().add(link);
        } else if (run.state() == RunState.PLAN_READY) {
            status.getChildren()
                    .addAll(
                            Badges.confidence(run.confidence()),
                            label(hours == Double.MAX_VALUE ? "" : Texts.number(hours) + " h", "hint"));
        } else if (run.progress() != null && !run.isReconnecting()) {
            status.getChildren().add(fixed(run.progress() + "%", "muted"));
        }
        return status;
    }
}
