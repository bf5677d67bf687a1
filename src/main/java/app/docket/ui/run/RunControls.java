package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;
import static app.docket.ui.common.Widgets.row;
import static app.docket.ui.common.Widgets.show;
import static app.docket.ui.common.Widgets.spacer;
import static app.docket.ui.common.Widgets.textArea;
import static app.docket.ui.common.Widgets.whileShowing;
import static app.docket.ui.common.Widgets.wrapped;

import app.docket.ui.common.Ui;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The follow-up field, Send and Execute Plan. */
final class RunControls extends VBox {
    RunControls(Ui ui, RunViewModel model) {
        super(8);
        getStyleClass().add("run-controls");
        setMinHeight(USE_PREF_SIZE);
        TextArea text = named("follow-up", textArea("Follow-up instructions", "", 2));
        text.textProperty().bindBidirectional(model.followUp);
        Button send = named("send", button("Send", Feather.SEND, () -> {
            if (model.needsNewSession()) {
                NextSessionDialog.show(ui, model.key, model.followUp.get(), () -> model.followUp.set(""));
            } else {
                model.send();
            }
        }));
        Button execute = named(
                "execute",
                button("Execute Plan", Feather.PLAY, () -> ExecuteDialog.show(ui, model.key), Styles.ACCENT));
        Label obstacle = named("obstacle", wrapped(model.executeObstacle(), "hint"));
        text.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ENTER && key.isShortcutDown()) {
                key.consume();
                send.fire();
            }
        });
        Runnable update = () -> {
            text.setPromptText(model.followUpPrompt());
            send.setDisable(!model.canSend());
            execute.setDisable(!model.canExecute());
            show(execute, model.offersExecute());
        };
        show(obstacle, !obstacle.getText().isEmpty());
        text.textProperty().subscribe((_, _) -> update.run());
        whileShowing(this, () -> model.run().subscribe(_ -> update.run())::unsubscribe);
        getChildren().addAll(text, row(8, label("Ctrl+Enter sends", "hint"), spacer(), send, execute), obstacle);
    }
}
