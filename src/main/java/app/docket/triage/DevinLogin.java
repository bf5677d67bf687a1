package app.docket.triage;

import app.docket.agents.KeyLogin;
import app.docket.model.Secret;
import org.jspecify.annotations.Nullable;

/** Devin's {@link KeyLogin}, which any agent also offers through {@link Agent#login}. */
public interface DevinLogin extends KeyLogin {
    @Override
    boolean hasKey();

    @Override
    void signIn(@Nullable Secret key, String organisation);
}
