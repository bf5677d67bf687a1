package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The one prompt for a token. It says what the action will do, and stays open until that has worked.
 *
 * @param optional whether the action can do without a token
 */
public record TokenPrompt(RepoRef repo, String title, String purpose, String verb, boolean optional) {
    public interface Work<T> {
        T run(@Nullable Secret token);
    }

    public <T> Sheet show(Ui ui, Work<T> work, Consumer<T> done, Node... options) {
        Action action = new Action();
        VBox content = column(14, RichText.of(purpose));
        Sheet sheet = Sheet.form(title, content, Notice.errorsOf(action));
        TokenInput token = new TokenInput(
                ui,
                optional,
                choice -> action.run(() -> work.run(choice.read()), result -> {
                    sheet.close();
                    done.accept(result);
                }));
        token.offerSourcesFor(repo);
        content.getChildren().addAll(options);
        content.getChildren().add(token);
        sheet.addCancel();
        sheet.addPrimary(verb, token::submitTyped).disableProperty().bind(action.busy());
        sheet.follow(action, "Talking to GitHub…");
        sheet.focusOn(token);
        ui.modals().show(sheet);
        return sheet;
    }
}
