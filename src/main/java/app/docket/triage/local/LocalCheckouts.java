package app.docket.triage.local;

import static java.util.Objects.requireNonNull;

import app.docket.diagnostics.Diagnostics;
import app.docket.model.Failure;
import app.docket.model.IssueKey;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.triage.Checkouts;
import app.docket.triage.Lazy;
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
import org.jspecify.annotations.Nullable;

/** The downloads of repositories, and each run's checkout. */
public final class LocalCheckouts {
    private final Lazy<? extends Checkouts> checkouts;
    private final Map<IssueKey, Checkouts.Checkout> work = new ConcurrentHashMap<>();
    private final Map<RepoId, CompletableFuture<Boolean>> downloads = new ConcurrentHashMap<>();
    private final Set<RepoId> refusedAnonymously = ConcurrentHashMap.newKeySet();
    private final List<Path> keptPatches = new CopyOnWriteArrayList<>();

    public LocalCheckouts(Lazy<? extends Checkouts> checkouts) {
        this.checkouts = checkouts;
    }

    public boolean needsToken(Repository repository) {
        return (repository.isPrivate() || refusedAnonymously.contains(repository.id()))
                && !checkouts.get().isDownloaded(repository.id())
                && !downloads.containsKey(repository.id());
    }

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
            Failure failure =
                    Diagnostics.failure(thrown instanceof Failure ? thrown : requireNonNull(thrown.getCause()));
            if (failure.kind() == Failure.Kind.BAD_TOKEN) {
                refusedAnonymously.add(repository.id());
            }
            downloads.remove(repository.id());
            throw failure;
        }
    }

    public void outdate(RepoId repo) {
        downloads.remove(repo);
        checkouts.ifMade(made -> made.outdate(repo));
    }

    Checkouts.Checkout checkoutFor(Repository repository, int issue, Consumer<String> progress) {
        if (!work.containsKey(repository.key(issue))) {
            awaitDownload(repository, progress);
            progress.accept("Preparing the checkout");
        }
        return work.computeIfAbsent(repository.key(issue), _ -> checkouts.get().create(repository, issue));
    }

    public Optional<Checkouts.Checkout> find(IssueKey issue) {
        return Optional.ofNullable(work.get(issue));
    }

    public List<Path> keptPatches() {
        return List.copyOf(keptPatches);
    }

    /** Lets go of the checkout at once, and returns the slow work of removing it. */
    Runnable detach(IssueKey issue) {
        Optional<Checkouts.Checkout> checkout = Optional.ofNullable(work.remove(issue));
        return () -> checkout.flatMap(Checkouts.Checkout::close).ifPresent(keptPatches::add);
    }

    void close() {
        List.copyOf(work.keySet()).forEach(issue -> detach(issue).run());
        checkouts.ifMade(Checkouts::close);
    }
}
