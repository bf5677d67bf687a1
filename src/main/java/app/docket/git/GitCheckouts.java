package app.docket.git;

import app.docket.guard.SetAside;
import app.docket.model.Failure;
import app.docket.model.RepoId;
import app.docket.model.Repository;
import app.docket.model.Secret;
import app.docket.system.ProcessFamily;
import app.docket.triage.Checkouts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProxySelector;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This Docket's private folder of downloads and checkouts. A lock on it tells the next start whether its owner lives. */
public final class GitCheckouts implements Checkouts {
    private static final Logger LOG = LoggerFactory.getLogger(GitCheckouts.class);
    /** Closing any channel to a file drops this process's lock on it, so these folders are never probed. */
    private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

    final InstantSource clock;

    private final Map<String, String> environment;
    private final SystemGit systemGit;
    private final Path root;
    private final ProxySelector proxies;
    private final Map<RepoId, Download> downloads = new ConcurrentHashMap<>();
    private final Map<RepoId, Object> downloading = new ConcurrentHashMap<>();
    private final Set<GitCheckout> open = ConcurrentHashMap.newKeySet();
    private @Nullable Path own;
    private @Nullable FileChannel lock;

    private record Download(Path folder, ObjectId commit, ObjectId tree) {}

    public GitCheckouts(Path root, ProxySelector proxies, InstantSource clock) {
        this(root, proxies, clock, System.getenv());
    }

    /** The environment says where the user's git settings are. */
    public GitCheckouts(Path root, ProxySelector proxies, InstantSource clock, Map<String, String> environment) {
        this.environment = environment;
        this.systemGit = new SystemGit(environment);
        this.root = root;
        this.proxies = proxies;
        this.clock = clock;
    }

    private synchronized Path newFolder(String prefix) {
        try {
            if (own == null) {
                // Temporary folders are readable by their owner alone.
                own = Files.createTempDirectory(Files.createDirectories(root.resolve("checkouts")), "docket-")
                        .toRealPath();
                LOCKED_HERE.add(own);
                lock = FileChannel.open(own.resolve("locking"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                lock.lock();
                Files.createFile(own.resolve("locked"));
            }
            return Files.createTempDirectory(own, prefix);
        } catch (IOException e) {
            throw new Failure(
                    Failure.Kind.REFUSED,
                    "Docket cannot write to " + root + ". Check its permissions and the disk's free space.");
        }
    }

    Remote remote(Repository repository, @Nullable Secret token) {
        if (token != null) {
            token.requireGitHubToken();
        }
        return new Remote(repository, token, proxies);
    }

    @Override
    public boolean isDownloaded(RepoId repo) {
        return downloads.containsKey(repo);
    }

    @Override
    public void download(Repository repository, @Nullable Secret token, Consumer<String> progress) {

        synchronized (downloading.computeIfAbsent(repository.id(), _ -> new Object())) {
            if (isDownloaded(repository.id())) {
                return;
            }
            Path folder = newFolder("download-");
            try {
                downloads.put(repository.id(), fetch(remote(repository, token), folder, progress));
            } catch (IOException e) {
                throw new Failure(
                        Failure.Kind.REFUSED,
                        "The download could not be stored (" + e.getMessage() + "). Check the disk's free space.");
            } finally {
                if (!isDownloaded(repository.id())) {
                    remove(folder);
                }
            }
        }
    }

    private Download fetch(Remote remote, Path folder, Consumer<String> progress) throws IOException {
        Thread.ofVirtual().name("docket-git-loading").start(() -> SealedRepository.load(folder.resolveSibling("none")));
        boolean cloned = remote.isOpenToAnyGit() && systemGit.download(remote.repository(), remote.token(), folder);
        LOG.info(
                "git download of {}: {}",
                remote.repository().ref().fullName(),
                cloned ? "done by the system's git" : "left to JGit");
        try (SealedRepository git = SealedRepository.bare(folder)) {
            ObjectId commit = cloned ? remote.downloaded(git) : null;
            if (commit == null) {
                // Also after any failure of the system's git: this follows redirects, and can say what is wrong.
                commit = remote.download(git, progress);
            }
            return new Download(
                    folder, commit, git.parseCommit(commit).getTree().copy());
        }
    }

    @Override
    public void outdate(RepoId repo) {
        downloads.remove(repo);
    }

    @Override
    public Checkout create(Repository repository, int issue) {
        Download download = downloads.get(repository.id());
        if (download == null) {
            throw new Failure(
                    Failure.Kind.SESSION_ENDED, "The repository was re-synced while the run was starting. Retry.");
        }
        String name = repository.ref().owner() + "-" + repository.ref().name() + "-issue-" + issue;
        GitCheckout checkout = new GitCheckout(
                this,
                new WorkTree(newFolder("run-"), download.folder(), environment),
                repository.defaultBranch(),
                new CheckoutNote(name, "", download.commit(), download.tree(), download.tree(), false, ""));
        open.add(checkout);
        return checkout;
    }

    @Override
    public Path scratchFolder() {
        return newFolder("test-");
    }

    Path newPatch(String name) throws IOException {
        return Files.createTempFile(
                Files.createDirectories(root.resolve("unpushed")), name.replaceAll("[^\\w.-]", "_") + "-", ".patch");
    }

    void closed(GitCheckout checkout, Path home) {
        open.remove(checkout);
        remove(home);
    }

    @Override
    public List<Path> recover() {
        for (Path folder : list(root.resolve("checkouts"))) {
            if (!LOCKED_HERE.contains(folder) && Files.exists(folder.resolve("locked"))) {
                recoverIfAbandoned(folder);
            }
        }
        return list(root.resolve("unpushed"));
    }

    private void recoverIfAbandoned(Path folder) {
        try (FileChannel channel = FileChannel.open(folder.resolve("locking"), StandardOpenOption.WRITE)) {
            if (channel.tryLock() == null) {
                return;
            }
            ProcessFamily.endAllStartedIn(folder);
            for (Path home : list(folder)) {
                CheckoutNote.read(home).ifPresent(note -> {
                    note.endProcess();
                    WorkTree tree = new WorkTree(home, folder.resolve(note.download()), environment);
                    new SetAside(tree.folder()).restoreAbandoned();
                    new GitCheckout(this, tree, "", note).close();
                });
            }
        } catch (IOException | OverlappingFileLockException | Failure unsaved) {
            // Its work could not be saved, so the folder stays for the next start.
            return;
        }
        remove(folder);
    }

    private static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder.toRealPath())) {
            return entries.sorted().toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    private static void remove(Path folder) {
        try {
            Disk.delete(folder);
        } catch (IOException | UncheckedIOException inUse) {
            // The next start tries again.
        }
    }

    @Override
    public void close() {
        systemGit.stop();
        List.copyOf(open).forEach(GitCheckout::close);
        synchronized (this) {
            if (own != null && lock != null) {
                try {
                    lock.close();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                remove(own);
                LOCKED_HERE.remove(own);
            }
            own = null;
            downloads.clear();
        }
    }
}
