package app.docket.ui.run;

import app.docket.agents.Ability;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.triage.Agent;
import app.docket.triage.LocalAgents;
import app.docket.triage.Workspace;
import app.docket.ui.common.Action;
import app.docket.ui.common.Dialogs;
import app.docket.ui.common.KeyRequest;
import app.docket.ui.common.TokenRequest;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes sure that an agent can start, and asks for what is missing: its key or organisation, or a token to download with. */
public final class AgentGateViewModel {
    private final Workspace workspace;
    private final LocalAgents local;
    private final Dialogs dialogs;

    public AgentGateViewModel(Workspace workspace, LocalAgents local, Dialogs dialogs) {
        this.workspace = workspace;
        this.local = local;
        this.dialogs = dialogs;
    }
    /** The finder may block. Failures that no answer would mend show through the action. */
    public void whenReady(RepoId repo, Supplier<Agent> finder, Action action, Consumer<Agent> then) {
        Repository repository = workspace.repo(repo).repository();
        AtomicReference<@Nullable Agent> found = new AtomicReference<>();
        action.run(
                () -> {
                    Agent agent = finder.get();
                    found.set(agent);
                    agent.checkReady();
                    return agent;
                },
                agent -> {
                    if (agent.can(Ability.WORKS_IN_CHECKOUT) && local.needsToken(repository)) {
                        askToDownload(repository, () -> action.attempt(() -> then.accept(agent)));
                    } else {
                        then.accept(agent);
                    }
                },
                failure -> {
                    Agent agent = found.get();
                    if (agent != null
                            && action.failedWith(
                                    Failure.Kind.NEEDS_KEY, Failure.Kind.NEEDS_ORGANISATION, Failure.Kind.FORBIDDEN)) {
                        agent.login().ifPresent(login -> {
                            action.clear();
                            dialogs.askForKey(new KeyRequest(
                                    agent.name(), login, failure, () -> whenReady(repo, finder, action, then)));
                        });
                    }
                });
    }

    boolean needsDownload(Repository repository) {
        return local.needsToken(repository);
    }

    /** For a prompt that asks for the token anyway. It closes the token. */
    void download(Repository repository, Secret token) {
        local.downloadInBackground(repository, token);
    }

    private void askToDownload(Repository repository, Runnable then) {
        dialogs.askForToken(new TokenRequest<Repository>(
                repository.ref(),
                "Download " + repository.ref().fullName(),
                "Docket will download the repository once, for local agents to work in. They never get the token.",
                "Download",
                false,
                token -> {
                    local.downloadInBackground(repository, token);
                    return repository;
                },
                _ -> then.run()));
    }
}
