package app.docket.triage;

import static java.util.Objects.requireNonNull;

import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.Permission;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.model.Session;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sessions and checkouts of all local agents. */
public final class LocalAgents implements AutoCloseable {
    final AgentPool pool;

    private final Supplier<? extends AgentLauncher> launcher;
    private final Lazy<? extends Checkouts> checkouts;
    private final Scheduler scheduler;
    private final Map<IssueKey, LocalSession> sessions = new ConcurrentHashMap<>();
    private final Map<IssueKey, Checkouts.Checkout> work = new ConcurrentHashMap<>();
    private final Set<LocalSession> alive = ConcurrentHashMap.newKeySet();
    private final Map<RepoId, CompletableFuture<Boolean>> downloads = new ConcurrentHashMap<>();
    private final Set<RepoId> refusedAnonymously = ConcurrentHashMap.newKeySet();
    private final List<Path> keptPatches = new CopyOnWriteArrayList<>();
    private volatile Runnable onChange = () -> {};

    public LocalAgents(
            Supplier<? extends AgentLauncher> launcher, Lazy<? extends Checkouts> checkouts, Scheduler scheduler) {
        this.launcher = launcher;
        this.checkouts = checkouts;
        this.scheduler = scheduler;
        this.pool = new AgentPool(scheduler);
    }

    /** Whether {@link #downloadInBackground} has to be given a token before an agent can start. */
    public boolean needsToken(Repository repository) {
        return (repository.isPrivate() || refusedAnonymously.contains(repository.id()))
                && !checkouts.get().isDownloaded(repository.id())
                && !downloads.containsKey(repository.id());
    }

    /** Returns at once, and closes the token when the download has ended. Runs wait for it, and fail with it. */
    public void downloadInBackground(Repository repository, @Nullable Secret token) {
        CompletableFuture<Boolean> download = new CompletableFuture<>();
        downloads.put(repository.id(), download);
        Thread.ofVirtual().name("docket-download").start(() -> {
            try (token) {
                checkouts.get().download(repository, token, _ -> {});
                download.complete(true);
            } catch (RuntimeException e) {
                download.completeExceptionally(e);
            }
        });
    }

    private void awaitDownload(Repository repository, Consumer<String> progress) {
        CompletableFuture<Boolean> started = downloads.get(repository.id());
        try {
            progress.accept("Downloading the repository");
            if (started != null) {
                started.join();
            }
            checkouts.get().download(repository, null, progress);
        } catch (CompletionException | Failure thrown) {
            Failure failure = Failure.of(thrown instanceof Failure ? thrown : requireNonNull(thrown.getCause()));
            if (failure.kind() == Failure.Kind.BAD_TOKEN) {
                refusedAnonymously.add(repository.id());
            }
            downloads.remove(repository.id());
            throw failure;
        }
    }

    void outdate(RepoId repo) {
        downloads.remove(repo);
        checkouts.ifMade(made -> made.outdate(repo));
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
        LocalSession session = sessions.get(issue);
        if (session != null) {
            session.answer(requestId, answer);
            changed();
        }
    }

    public boolean hasWorkAtRisk(IssueKey issue) {
        Checkouts.Checkout checkout = work.get(issue);
        return checkout != null && checkout.hasWorkAtRisk();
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
        return List.copyOf(keptPatches);
    }

    AgentLauncher launcher() {
        return launcher.get();
    }

    void onChange(Runnable listener) {
        onChange = listener;
    }

    void changed() {
        onChange.run();
    }

    LocalSession add(AgentLauncher.Spec spec, Agent.Start start) {
        LocalSession session = new LocalSession(spec, start, this);
        LocalSession earlier = sessions.get(session.issue);
        if (earlier != null) {
            earlier.end("Replaced.");
        }
        alive.add(session);
        sessions.put(session.issue, session);
        return session;
    }

    Optional<LocalSession> find(String id) {
        return sessions.values().stream()
                .filter(session -> session.id.equals(id))
                .findFirst();
    }

    /** An ended session is reported once its process and folder are gone. */
    Session look(LocalSession session) {
        if (session.hasHung(scheduler.instant())) {
            session.end("The agent has been silent for " + LocalSession.LONGEST_SILENCE.toMinutes()
                    + " minutes, so Docket stopped it. Retry starts it again.");
        }
        Session seen = session.snapshot();
        return seen.activity() == Session.Activity.ENDED && alive.contains(session)
                ? Session.of(session.id, "", Session.Activity.WORKING, "Cleaning up")
                : seen;
    }

    Checkouts.Checkout checkoutFor(Repository repository, int issue, Consumer<String> progress) {
        if (!work.containsKey(repository.key(issue))) {
            awaitDownload(repository, progress);
            progress.accept("Preparing the checkout");
        }
        return work.computeIfAbsent(repository.key(issue), _ -> checkouts.get().create(repository, issue));
    }

    Checkouts.Checkout checkout(IssueKey issue) {
        Checkouts.Checkout checkout = work.get(issue);
        if (checkout == null) {
            throw Failure.badInput(
                    "#" + issue.number() + " has no local work. Execute its plan with a local agent first.");
        }
        return checkout;
    }

    void releaseCheckout(LocalSession session) {
        Checkouts.Checkout checkout = work.get(session.issue);
        if (checkout != null && session.equals(sessions.get(session.issue))) {
            checkout.release();
        }
    }

    void ended(LocalSession session) {
        alive.remove(session);
        changed();
    }

    void forget(IssueKey issue) {
        LocalSession session = sessions.remove(issue);
        Checkouts.Checkout checkout = work.remove(issue);
        scheduler.execute(() -> {
            if (session != null) {
                session.end("Discarded.");
            }
            if (checkout != null) {
                checkout.close().ifPresent(keptPatches::add);
            }
        });
    }

    /** Leaves no process and no checkout. */
    @Override
    public synchronized void close() {
        onChange = () -> {};
        sessions.clear();
        List.copyOf(alive).parallelStream().forEach(session -> session.end("Docket has quit."));
        work.values().forEach(checkout -> checkout.close().ifPresent(keptPatches::add));
        work.clear();
        checkouts.ifMade(Checkouts::close);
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
