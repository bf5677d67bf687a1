package app.docket.ui.repos;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Secret;
import app.docket.playbook.PlaybookFile;
import app.docket.queues.QueueChoice;
import app.docket.queues.QueueLink;
import app.docket.triage.Repositories;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;

/** The connect form: what was typed, and what came of it. */
public final class ConnectViewModel {
    final StringProperty url = new SimpleStringProperty("");
    final StringProperty query = new SimpleStringProperty("");
    final Action action;

    private final ReadOnlyBooleanWrapper offersReadOnly = new ReadOnlyBooleanWrapper();
    private final Repositories repositories;
    private final Workspace workspace;
    private final Function<String, RepoRef> parser;
    private final Consumer<ConnectedRepo> connected;
    private Supplier<@Nullable Secret> lastToken = () -> null;
    /** Kept with the token, so that editing the address can never send it to another host. */
    private String lastAddress = "";

    private PlaybookFile playbook = PlaybookFile.NONE;

    public ConnectViewModel(
            Repositories repositories,
            Workspace workspace,
            Function<String, RepoRef> parser,
            Action action,
            Consumer<ConnectedRepo> connected) {
        this.repositories = repositories;
        this.workspace = workspace;
        this.parser = parser.compose(QueueLink::addressIn);
        this.action = action;
        this.connected = connected;
        action.error()
                .subscribe(_ ->
                        offersReadOnly.set(action.failedWith(Failure.Kind.CANNOT_OPEN_PULLS, Failure.Kind.ARCHIVED)));
        url.subscribe((before, now) -> {
            action.clear();
            followLink(before, now);
        });
        query.subscribe((_, _) -> action.clear());
    }

    /** A link's search fills the query in, and goes with the link. What the user typed stays unless a link brings another. */
    private void followLink(String before, String now) {
        String old = QueueLink.queryIn(before).orElse("");
        String linked = QueueLink.queryIn(now).orElse("");
        if (!linked.equals(old) && (!linked.isEmpty() || query.get().equals(old))) {
            query.set(linked);
        }
    }

    ReadOnlyBooleanProperty offersReadOnly() {
        return offersReadOnly.getReadOnlyProperty();
    }

    /** The repository typed so far. Until there is one, github.com is assumed. */
    RepoRef typedRepo() {
        try {
            return parser.apply(url.get());
        } catch (Failure incomplete) {
            return parser.apply("owner/name");
        }
    }

    void usePlaybook(PlaybookFile chosen) {
        playbook = chosen;
    }

    /** Gets the client ready while the user is still typing. */
    void warmUp() {
        repositories.warmUp();
    }

    /** The token is read in the background, at the moment of use. Null stands for no token. */
    void connect(Supplier<@Nullable Secret> token) {
        lastToken = token;
        lastAddress = url.get();
        connect(Repositories.Mode.FULL);
    }

    void connectReadOnly() {
        connect(Repositories.Mode.READ_ONLY);
    }

    private void connect(Repositories.Mode mode) {
        String typed = lastAddress;
        String search = query.get();
        PlaybookFile chosen = playbook;
        Supplier<@Nullable Secret> token = lastToken;
        action.run(
                () -> {
                    RepoRef ref = parser.apply(typed);
                    QueueChoice queue = search.isBlank() ? QueueChoice.FIRST : QueueChoice.query(search);
                    return workspace
                            .find(ref)
                            .filter(known ->
                                    !known.repository().access().isReadOnly() && !queue.replaces(known.queue()))
                            .orElseGet(() -> repositories.connect(ref, token.get(), mode, queue.withPlaybook(chosen)));
                },
                connected);
    }
}
