package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;
import static app.docket.ui.common.Widgets.button;
import static app.docket.ui.common.Widgets.column;
import static app.docket.ui.common.Widgets.label;
import static app.docket.ui.common.Widgets.named;

import app.docket.model.Permission;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.markdown.CodeView;
import atlantafx.base.theme.Styles;
import javafx.scene.control.Button;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;

/** A local agent's request, with exactly what it wants to do. */
final class PermissionCard extends VBox {
    PermissionCard(PermissionViewModel model) {
        super(8);
        setId("permission");
        getStyleClass().addAll("card-box", "question");

        // The second click of a double click would land on the next request.
        addEventFilter(MouseEvent.MOUSE_PRESSED, mouse -> {
            if (mouse.getClickCount() > 1
                    && !(mouse.getTarget() instanceof Text text && text.getParent() instanceof RichText)) {
                mouse.consume();
            }
        });
        Button forRun = named(
                "allow-run",
                button(model.allowForRunTitle(), () -> model.answer(Permission.Answer.ALLOW_FOR_RUN), Styles.SMALL));
        getChildren().addAll(label("The agent asks for permission", "caption"), RichText.of(model.title()));
        if (!model.command().isEmpty()) {
            VBox command = column(2);
            Slices.fill(command, model.command(), String::length, CodeView::new);
            getChildren().add(command);
        }
        if (!model.diff().isEmpty()) {
            getChildren().add(new DiffView(model.diff()));
        }
        getChildren()
                .add(new FlowPane(
                        8,
                        8,
                        named(
                                "allow-once",
                                button(
                                        "Allow once",
                                        () -> model.answer(Permission.Answer.ALLOW_ONCE),
                                        Styles.SMALL,
                                        Styles.ACCENT)),
                        forRun,
                        named("refuse", button("Refuse", () -> model.answer(Permission.Answer.REFUSE), Styles.SMALL))));
    }
}
