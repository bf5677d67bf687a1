package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.grow;
import static app.docket.ui.common.Widgets.scroll;

import app.docket.model.IssueKey;
import app.docket.ui.common.Ui;
import app.docket.ui.issues.IssueView;
import app.docket.ui.picker.Pages;
import app.docket.ui.run.AdviceCard;
import app.docket.ui.run.RunPanel;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/** The issue beside its plan, or alone across the whole width while it has no run. */
final class IssueStage extends Region {
    private final Ui ui;
    private final ScrollPane issuePane = scroll("The issue", new Region());
    private @Nullable IssueKey shown;
    private @Nullable IssueView issue;
    private @Nullable RunPanel plan;

    IssueStage(Ui ui) {
        this.ui = ui;
        setId("stage");
        getChildren().add(issuePane);
        setMinSize(0, 0);
        // The stage takes what the bars leave, so nothing measures a long issue for it.
        setPrefSize(0, 0);
        grow(this);
    }

    void show(IssueKey key, boolean hasRun) {
        if (!key.equals(shown) || !hasRun) {
            getChildren().remove(plan);
            plan = null;
        }
        if (!key.equals(shown)) {
            shown = key;
            if (issue == null) {
                issue = new IssueView(ui, key);
                issuePane.setContent(issue);
            } else {
                issue.show(key);
            }
            issuePane.setVvalue(0);
        }
        if (hasRun && plan == null) {
            plan = new RunPanel(ui, key, false);
            getChildren().add(plan);
        }
    }

    @Override
    protected void layoutChildren() {
        double split = plan == null ? getWidth() : snapPositionX(getWidth() / 2);
        issuePane.resizeRelocate(0, 0, split, getHeight());
        if (plan != null) {
            plan.resizeRelocate(split, 0, getWidth() - split, getHeight());
        }
    }

    void turnPage(boolean ofPlan, int pages) {
        Pages.turn(ofPlan && planPane() instanceof ScrollPane found ? found : issuePane, pages);
    }

    /** Whether all of the advice's card is in view. */
    boolean showsAllAdvice() {
        getScene().getRoot().applyCss();
        getScene().getRoot().layout();
        if (!(planPane() instanceof ScrollPane pane
                && pane.getContent().lookup("#advice") instanceof AdviceCard card)) {
            return false;
        }
        Bounds box = pane.sceneToLocal(card.localToScene(card.getLayoutBounds()));
        return card.isVisible() && box.getMinY() >= 0 && box.getMaxY() <= pane.getHeight() + 1;
    }

    private @Nullable Node planPane() {
        return plan == null ? null : plan.lookup(".scroll-pane");
    }
}
