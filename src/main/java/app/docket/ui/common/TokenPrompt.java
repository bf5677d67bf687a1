package app.docket.ui.common;

import static app.docket.ui.common.Widgets.*;

import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.util.function.Consumer;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/**
 * The words of a {@link TokenDialog}, for a view that brings the work itself. A view-model makes a {@link TokenRequest}.
 *
 * @param optional whether the action can do without a token
 */
public record TokenPrompt(RepoRef repo, String title, String purpose, String verb, boolean optional) {
    public interface Work<T> {
        T run(@Nullable Secret token);
    }

    public <T> Sheet show(Ui ui, Work<T> work, Consumer<T> done, Node... options) {
        return TokenDialog.show(
                ui, new TokenRequest<T>(repo, title, purpose, verb, optional, work::run, done), options);
    }
}
