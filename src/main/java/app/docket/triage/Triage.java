package app.docket.triage;

import app.docket.agents.Ability;
import app.docket.capabilities.Capabilities;
import app.docket.model.Failure;
import app.docket.model.PullRef;
import app.docket.model.RepoRef;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the window, the command line and MCP can do.
 *
 * @param demoRepo the invented repository when the services are simulated, else null
 * @param shutDown releases servers, processes and temporary files
 */
public record Triage(
        Workspace workspace,
        Repositories repositories,
        CommentLoader comments,
        Runs runs,
        Agents agents,
        LocalAgents local,
        Publishing publishing,
        Restoring restoring,
        Meetings meetings,
        Applying applying,
        PullRequests pulls,
        Supplier<? extends DevinLogin> devinLogin,
        TokenSource.Finder tokens,
        ImageSource images,
        PreferenceStore preferences,
        Changes changes,
        Scheduler scheduler,
        @Nullable RepoRef demoRepo,
        Runnable shutDown,
        Capabilities capabilities)
        implements AutoCloseable {

    public Triage(
            Workspace workspace,
            Repositories repositories,
            CommentLoader comments,
            Runs runs,
            Agents agents,
            LocalAgents local,
            Publishing publishing,
            Restoring restoring,
            Meetings meetings,
            Applying applying,
            PullRequests pulls,
            Supplier<? extends DevinLogin> devinLogin,
            TokenSource.Finder tokens,
            ImageSource images,
            PreferenceStore preferences,
            Changes changes,
            Scheduler scheduler,
            @Nullable RepoRef demoRepo,
            Runnable shutDown) {
        this(
                workspace,
                repositories,
                comments,
                runs,
                agents,
                local,
                publishing,
                restoring,
                meetings,
                applying,
                pulls,
                devinLogin,
                tokens,
                images,
                preferences,
                changes,
                scheduler,
                demoRepo,
                shutDown,
                new Capabilities());
    }

    /** A use case from a package that builds on this one. */
    public <T> T get(Class<T> useCase) {
        return capabilities.get(useCase);
    }

    public boolean isDemo() {
        return demoRepo != null;
    }

    /** Reads a repository as people paste it. The demo never reaches a real host, so there any name means its own. */
    public RepoRef parseRepo(String pasted) {
        RepoRef ref = RepoRef.parse(pasted);
        return demoRepo == null ? ref : demoRepo;
    }

    public PullRef parsePull(String pasted) {
        PullRef pull = PullRef.parse(pasted);
        return demoRepo == null ? pull : new PullRef(demoRepo, pull.number());
    }

    /** The demo starts with the simulated agent, so that trying it spends nothing. */
    public String defaultAgent() {
        return isDemo() ? agents.hosted().id() : preferences.current().agent();
    }

    /** The agent that was named, else the saved one. A preferences file that cannot be read chooses none. */
    public Agent agent(@Nullable String named) {
        if (named == null && defaultAgent().isEmpty()) {
            throw new Failure(Failure.Kind.REFUSED, (preferences.problem() + " Name the agent to use.").strip());
        }
        return agents.get(named != null ? named : defaultAgent());
    }

    /** The cap that was given, else the saved one. Where that cannot be read, an agent that takes a cap gets no session. */
    public @Nullable Integer spendCap(Agent agent, @Nullable Integer given) {
        if (given == null && agent.can(Ability.TAKES_SPEND_CAP) && !isDemo() && !preferences.knowsSpendCap()) {
            throw new Failure(Failure.Kind.REFUSED, preferences.problem() + " Or give a cap for this run.");
        }
        return given != null ? given : preferences.current().spendCap();
    }

    @Override
    public void close() {
        shutDown.run();
    }
}
