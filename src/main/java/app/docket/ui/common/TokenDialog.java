package app.docket.ui.common;

import static app.docket.ui.common.Widgets.column;

import app.docket.ui.ViewModels;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** The one prompt for a token. It says what the action will do, and stays open until that has worked. */
public final class TokenDialog {
    private TokenDialog() {}

    public static Sheet show(Ui ui, TokenRequest<?> request, Node... options) {
        TokenPromptViewModel<?> model = ViewModels.of(ui).tokenPrompt(request);
        VBox content = column(14, RichText.of(request.purpose()));
        Sheet sheet = Sheet.form(request.title(), content, Notice.errorsOf(model.action));
        TokenInput token = new TokenInput(ui, request.optional(), choice -> model.submit(choice::read, sheet::close));
        token.offerSourcesFor(request.repo());
        content.getChildren().addAll(options);
        content.getChildren().add(token);
        sheet.addCancel();
        sheet.addPrimary(request.verb(), token::submitTyped).disableProperty().bind(model.action.busy());
        sheet.follow(model.action, "Talking to GitHub…");
        sheet.focusOn(token);
        ui.modals().show(sheet);
        return sheet;
    }
}
