package app.docket.cli;

import app.docket.model.ConnectedRepo;
import app.docket.model.Failure;
import app.docket.model.RepoRef;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.queues.QueueChoice;
import app.docket.triage.Repositories;
import app.docket.triage.TokenSource;
import app.docket.triage.Triage;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One command's use of GitHub. The token comes from the environment, {@code gh} or a masked prompt, and ends with the command. */
final class CommandToken implements AutoCloseable {
    private final Triage triage;
    private final Terminal terminal;
    private final RepoRef repo;
    private @Nullable Secret token;

    CommandToken(Triage triage, Terminal terminal, RepoRef repo) {
        this.triage = triage;
        this.terminal = terminal;
        this.repo = repo;
        this.token = triage.tokens().firstToken(repo);
    }

    /** For a use case that closes the token it is given. */
    @Nullable
    Secret copy() {
        return token == null ? null : token.copy();
    }

    void require(String purpose) {
        if (token == null) {
            token = terminal.askSecret("GitHub token for " + repo.host());
        }
        if (token == null) {
            throw new Failure(Failure.Kind.BAD_TOKEN, purpose + " needs a GitHub token. " + TokenSource.advice(repo));
        }
    }

    /** Without a token it tries anonymously first, and asks only if that is what went wrong. */
    <T> T read(Function<CommandToken, T> work) {
        try {
            return work.apply(this);
        } catch (Failure failure) {
            if (token != null
                    || !Set.of(Failure.Kind.NOT_FOUND, Failure.Kind.BAD_TOKEN, Failure.Kind.RATE_LIMIT)
                            .contains(failure.kind())) {
                throw failure;
            } else if (terminal.canAsk()) {
                terminal.tell(failure.getMessage());
                token = terminal.askSecret("GitHub token for " + repo.host());
            }
            if (token == null) {
                throw new Failure(failure.kind(), failure.getMessage() + " " + TokenSource.advice(repo));
            }
            return work.apply(this);
        }
    }

    ConnectedRepo connect(Repositories.Mode mode) {
        return connect(mode, QueueChoice.NEWEST);
    }

    ConnectedRepo connect(Repositories.Mode mode, QueueChoice queue) {
        return read(own -> triage.repositories().connect(repo, own.copy(), mode, queue));
    }

    /** Starts a local agent's download if that takes the token. An Enterprise host may want one even for what it calls public. */
    void download(Repository repository) {
        if (repository.isPrivate() || !repository.ref().isGitHubCom()) {
            triage.local().downloadInBackground(repository, copy());
        }
    }

    @Override
    public void close() {
        if (token != null) {
            token.close();
        }
    }
}
