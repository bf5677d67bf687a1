package app.docket.ui.repos;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.triage.Repositories;
import app.docket.triage.Triage;
import app.docket.ui.common.Action;
import app.docket.ui.common.TokenInput;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;

/** The connect form: what was typed, and what came of it. */
final class ConnectViewModel {
    final StringProperty url = new SimpleStringProperty("");
    final Action action;

    private final ReadOnlyBooleanWrapper offersReadOnly = new ReadOnlyBooleanWrapper();
    private final Triage triage;
    private final Consumer<ConnectedRepo> connected;
    private TokenInput.Choice lastToken = () -> null;
    /** Kept with the token, so that editing the address can never send it to another host. */
    private String lastAddress = "";

    ConnectViewModel(Triage triage, Action action, Consumer<ConnectedRepo> connected) {
        this.triage = triage;
        this.action = action;
        this.connected = connected;
        action.error()
                .subscribe(_ ->
                        offersReadOnly.set(action.failedWith(Failure.Kind.CANNOT_OPEN_PULLS, Failure.Kind.ARCHIVED)));

        url.subscribe((_, _) -> action.clear());
    }

    ReadOnlyBooleanProperty offersReadOnly() {
        return offersReadOnly.getReadOnlyProperty();
    }

    /** The repository typed so far. Until there is one, github.com is assumed. */
    RepoRef typedRepo() {
        try {
            return triage.parseRepo(url.get());
        } catch (Failure incomplete) {
            return triage.parseRepo("owner/name");
        }
    }

    void connect(TokenInput.Choice token) {
        lastToken = token;
        lastAddress = url.get();
        connect(Repositories.Mode.FULL);
    }

    void connectReadOnly() {
        connect(Repositories.Mode.READ_ONLY);
    }

    private void connect(Repositories.Mode mode) {
        String typed = lastAddress;
        TokenInput.Choice token = lastToken;
        action.run(
                () -> {
                    RepoRef ref = triage.parseRepo(typed);
                    return triage.workspace()
                            .find(ref)
                            .filter(known -> !known.repository().access().isReadOnly())
                            .orElseGet(() -> triage.repositories().connect(ref, token.read(), mode));
                },
                connected);
    }
}
