package app.docket.ui.run;

import app.docket.agents.KeyLogin;
import app.docket.model.Failure;
import app.docket.model.Secret;
import app.docket.ui.common.Action;
import app.docket.ui.common.KeyRequest;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** Signing in to an agent's service. The key is only passed on, and never held here. */
public final class SignInViewModel {
    final Action action;
    private final KeyRequest request;
    private final KeyLogin login;
    private final ReadOnlyBooleanWrapper asksOrganisation;
    private final ReadOnlyStringWrapper reason;

    public SignInViewModel(KeyRequest request, Action action) {
        this.request = request;
        this.action = action;
        login = request.login();
        asksOrganisation = new ReadOnlyBooleanWrapper(request.cause().kind() != Failure.Kind.NEEDS_KEY);
        reason = new ReadOnlyStringWrapper(login.hasKey() ? request.cause().getMessage() : "");
    }

    ReadOnlyBooleanProperty asksOrganisation() {
        return asksOrganisation.getReadOnlyProperty();
    }
    /** What was wrong with the key already given, until the next attempt. */
    ReadOnlyStringProperty reason() {
        return reason.getReadOnlyProperty();
    }

    String title() {
        return "Sign in to " + request.agentName();
    }

    KeyLogin.Wording wording() {
        return login.wording();
    }

    String keyHint() {
        String variable = wording().variable();
        return (login.hasKey() ? "Leave it empty to go on with the key already given. " : "")
                + "It stays in memory until you quit, because following a run needs it."
                + (variable.isEmpty() ? "" : " Set " + variable + " to skip this step.");
    }

    void signIn(String typedKey, String organisation, Runnable close) {
        reason.set("");
        action.run(
                () -> {
                    login.signIn(typedKey.isBlank() && login.hasKey() ? null : Secret.of(typedKey), organisation);
                    return login;
                },
                _ -> {
                    close.run();
                    request.signedIn().run();
                },
                failure -> asksOrganisation.set(asksOrganisation.get() || failure.kind() != Failure.Kind.NEEDS_KEY));
    }
}
