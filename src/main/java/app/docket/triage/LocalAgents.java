package app.docket.triage;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.triage.local.LocalCheckouts;
import app.docket.triage.local.LocalSessions;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sessions and checkouts of all local agents. */
public final class LocalAgents implements AutoCloseable {
    private final Supplier<? extends AgentLauncher> launcher;
    private final Lazy<? extends Checkouts> checkouts;
    private final LocalCheckouts work;
    private final LocalSessions sessions;

    public LocalAgents(
            Supplier<? extends AgentLauncher> launcher, Lazy<? extends Checkouts> checkouts, Scheduler scheduler) {
        this.launcher = launcher;
        this.checkouts = checkouts;
        this.work = new LocalCheckouts(checkouts);
        this.sessions = new LocalSessions(launcher, work, scheduler);
    }

    /** Whether {@link #downloadInBackground} has to be given a token before an agent can start. */
    public boolean needsToken(Repository repository) {
        return work.needsToken(repository);
    }

    /** Returns at once, and closes the token when the download has ended. Runs wait for it, and fail with it. */
    public void downloadInBackground(Repository repository, @Nullable Secret token) {
        work.downloadInBackground(repository, token);
    }

    void outdate(RepoId repo) {
        work.outdate(repo);
    }

    /** Says that the sandbox works, or fails with why it does not. Blocks. */
    public String trySandbox() {
        return launcher().trySandbox();
    }

    /** Puts every agent of this process into the sandbox. Blocks, and fails when that cannot start. */
    public void requireSandbox() {
        launcher().requireSandbox();
    }

    Agent agent(AgentLauncher.Spec spec) {
        launcher().checkSandbox();
        return sessions.agent(spec);
    }

    /** Starts the agent in an empty folder, and says what it can do. Blocks, and fails with the real error. */
    public String test(AgentLauncher.Spec spec) {
        try (AgentLauncher.Running running =
                launcher().launch(spec, checkouts.get().scratchFolder(), new Deaf())) {
            running.open(null);
            boolean hasReadOnlyMode = running.setReadOnly(true);
            if (!running.loginAdvice().isEmpty()) {
                throw new Failure(
                        Failure.Kind.SESSION_ENDED,
                        spec.name() + " starts, but says that it is not logged in. " + running.loginAdvice());
            }
            return spec.name() + " works. "
                    + (hasReadOnlyMode
                            ? "It has a read-only mode for scoping."
                            : "It has no read-only mode, so while scoping Docket can only refuse its requests and undo changes.");
        }
    }

    public void answer(IssueKey issue, String requestId, Permission.Answer answer) {
        sessions.answer(issue, requestId, answer);
    }

    public boolean hasWorkAtRisk(IssueKey issue) {
        return work.find(issue).filter(Checkouts.Checkout::hasWorkAtRisk).isPresent();
    }

    public void savePatch(IssueKey issue, Path file) {
        checkout(issue).savePatch(file);
    }

    /** Patches of work that an earlier Docket, or a discarded run, never pushed. Blocks. */
    public List<Path> recover() {
        return checkouts.get().recover();
    }

    /** The patches that this Docket has kept of discarded work. */
    public List<Path> keptPatches() {
        return work.keptPatches();
    }

    AgentLauncher launcher() {
        return launcher.get();
    }

    void onChange(Runnable listener) {
        sessions.onChange(listener);
    }

    Checkouts.Checkout checkout(IssueKey issue) {
        return work.find(issue)
                .orElseThrow(() -> Failure.badInput(
                        "#" + issue.number() + " has no local work. Execute its plan with a local agent first."));
    }

    /** Leaves no process and no checkout. */
    @Override
    public void close() {
        sessions.close();
    }

    /** Listens to an agent that is only being tested. */
    private static final class Deaf implements AgentLauncher.Listener {
        @Override
        public void heard() {}

        @Override
        public void said(String chunk) {}

        @Override
        public void doing(String activity) {}

        @Override
        public void cost(String cost) {}

        @Override
        public CompletableFuture<Boolean> allows(Permission request) {
            return CompletableFuture.completedFuture(false);
        }
    }
}
