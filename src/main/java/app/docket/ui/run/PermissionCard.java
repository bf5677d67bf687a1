package app.docket.ui.run;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.Texts;
import app.docket.ui.common.RichText;
import app.docket.ui.common.Slices;
import app.docket.ui.common.Ui;
import app.docket.ui.markdown.CodeView;
import atlantafx.base.theme.Styles;
import java.util.function.Consumer;
import javafx.scene.control.Button;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;

/** A local agent's request, with exactly what it wants to do. */
final class PermissionCard extends VBox {
    private static final int UNFOLDED_LENGTH = 3_000;

    PermissionCard(Ui ui, IssueKey key, Permission request) {
        super(8);
        setId("permission");
        getStyleClass().addAll("card-box", "question");
        Consumer<Permission.Answer> answer = given -> ui.triage().local().answer(key, request.id(), given);
        // The second click of a double click would land on the next request.
        addEventFilter(MouseEvent.MOUSE_PRESSED, mouse -> {
            if (mouse.getClickCount() > 1
                    && !(mouse.getTarget() instanceof Text text && text.getParent() instanceof RichText)) {
                mouse.consume();
            }
        });
        Button forRun = named(
                "allow-run",
                button(
                        "Allow " + request.kindInWords() + " for this run",
                        () -> answer.accept(Permission.Answer.ALLOW_FOR_RUN),
                        Styles.SMALL));
        getChildren()
                .addAll(label("The agent asks for permission", "caption"), RichText.of(Texts.visible(request.title())));
        if (!request.command().isEmpty()) {
            // A code block folds a long text, and nobody should approve what is folded away.
            VBox command = column(2);
            Slices.fill(
                    command,
                    Texts.chunks(Texts.visible(request.command()), UNFOLDED_LENGTH),
                    String::length,
                    CodeView::new);
            getChildren().add(command);
        }
        if (!request.diff().isEmpty()) {
            getChildren().add(new DiffView(request.diff()));
        }
        getChildren()
                .add(new FlowPane(
                        8,
                        8,
                        named(
                                "allow-once",
                                button(
                                        "Allow once",
                                        () -> answer.accept(Permission.Answer.ALLOW_ONCE),
                                        Styles.SMALL,
                                        Styles.ACCENT)),
                        forRun,
                        named(
                                "refuse",
                                button("Refuse", () -> answer.accept(Permission.Answer.REFUSE), Styles.SMALL))));
    }
}
