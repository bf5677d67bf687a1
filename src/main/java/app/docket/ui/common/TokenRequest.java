package app.docket.ui.common;

import app.docket.model.RepoRef;
import app.docket.model.Secret;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An action that needs a GitHub token, with the words for asking.
 *
 * @param optional whether the action can do without a token
 * @param work runs in the background, and closes the token
 * @param done runs on the FX thread, once the prompt has closed
 */
public record TokenRequest<T>(
        RepoRef repo,
        String title,
        String purpose,
        String verb,
        boolean optional,
        Function<@Nullable Secret, T> work,
        Consumer<T> done) {}
