package app.docket.ui.meeting;

import static app.docket.ui.common.Widgets.named;

import app.docket.model.IssueKey;
import app.docket.ui.common.Sheet;
import app.docket.ui.common.Ui;
import app.docket.ui.picker.Pages;
import app.docket.ui.run.AdviceCard;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;

/** A second look at advice that closes an issue or posts a comment. Enter turns the pages of a long one first. */
final class AdviceDialog {
    private final Sheet sheet;
    private final ScrollPane pane;
    private final Button confirm;
    private boolean scrolledToTheEnd;

    static void show(Ui ui, IssueKey issue, Runnable take) {
        ui.modals().show(new AdviceDialog(ui, issue, take).sheet);
    }

    private AdviceDialog(Ui ui, IssueKey issue, Runnable take) {
        sheet = named(
                "second-look", Sheet.form("Take the advice on #" + issue.number() + "?", new AdviceCard(ui, issue)));
        pane = (ScrollPane) sheet.lookup(".scroll-pane");
        sheet.addCancel();
        confirm = sheet.addPrimary("", () -> proceed(take));
        pane.vvalueProperty().subscribe(place -> {
            scrolledToTheEnd |= place.doubleValue() > 0.999;
            nameTheButton();
        });
        pane.viewportBoundsProperty().subscribe(this::nameTheButton);
        pane.getContent().layoutBoundsProperty().subscribe(this::nameTheButton);
        // So that the arrow and page keys scroll too.
        sheet.focusOn(pane);
    }

    private void proceed(Runnable take) {
        sheet.getScene().getRoot().layout();
        if (endWasShown()) {
            sheet.close();
            take.run();
        } else {
            Pages.turn(pane, 1);
        }
    }

    private boolean endWasShown() {
        return scrolledToTheEnd
                || pane.getContent().getLayoutBounds().getHeight()
                        <= pane.getViewportBounds().getHeight() + 1;
    }

    private void nameTheButton() {
        confirm.setText(endWasShown() ? "Take it" : "Read on");
    }
}
