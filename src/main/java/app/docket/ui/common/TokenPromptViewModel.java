package app.docket.ui.common;

import app.docket.model.Secret;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs an action with the token that the user gives. The prompt stays open until that has worked. */
public final class TokenPromptViewModel<T> {
    final Action action;
    private final TokenRequest<T> request;

    public TokenPromptViewModel(TokenRequest<T> request, Action action) {
        this.request = request;
        this.action = action;
    }

    void submit(Supplier<@Nullable Secret> token, Runnable close) {
        action.run(() -> request.work().apply(token.get()), result -> {
            close.run();
            request.done().accept(result);
        });
    }
}
